package org.thalweg.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.thalweg.io.casefile.Folder.assertRefused;
import static org.thalweg.io.casefile.Folder.assertSays;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObstaclesTest {
    private Folder folder;

    @BeforeEach
    void writeCase(@TempDir Path path) {
        folder = new Folder(path);
    }

    private Case with(String keys, String... overrides) {
        return folder.append("[[obstacle]]\n" + keys).read(overrides);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 2, 10})
    void bouldersKeepTheirVolumeOnAnyGrid(double dx) {
        double before = Arrays.stream(Folder.bed(folder.read("grid.dx=" + dx))).sum();
        Case read =
                with("at = [[1011, 2009.3], [1030, 2010]]\ndiameter = 3\nheight = 1\nshape = 'dome'", "grid.dx=" + dx);
        assertEquals(
                2 * (2.0 / 3) * Math.PI * 1.5 * 1.5,
                (Arrays.stream(Folder.bed(read)).sum() - before) * dx * dx,
                0.02);
    }

    @Test
    void onLevelColumnsAPierIsSolidOverItsArea() {
        double[] bed = Folder.bed(with("at = [1020, 2010]\ndiameter = 6", "grid.dx=0.2", "terrain.subgrid=false"));
        assertEquals(Math.PI * 9, Arrays.stream(bed).filter(Double::isNaN).count() * 0.04, 0.4);
    }

    @Test
    void onLevelColumnsAThinSlantingWallHasNoGap() {
        Case read = with("line = [[1010, 2000], [1027, 2020]]\nwidth = 0.1\ntop = 103", "terrain.subgrid=false");
        for (int n = 1; n < 100; n++) {
            assertEquals(103, Folder.bedAt(read, 1010 + 0.17 * n, 2000 + 0.2 * n + 1e-3));
        }
        assertTrue(Arrays.stream(Folder.bed(read)).filter(z -> z == 103).count() <= 19);
    }

    @Test
    void overlappingHeightsDoNotPileUp() {
        String block = "polygon = [[1010, 2004], [1020, 2004], [1020, 2010], [1010, 2010]]\nheight = 0.5\n";
        Case read = with(block + "[[obstacle]]\n" + block);
        assertEquals(Folder.plane(1011, 2005) + 0.5, Folder.bedAt(read, 1011, 2005), 1e-9);
        assertEquals(Folder.plane(1009, 2005), Folder.bedAt(read, 1009, 2005), 1e-9);
    }

    @Test
    void obstacleThatWouldVanishIsReported() {
        assertRefused(
                () -> with("at = [1020, 2010]\ndiameter = 1", "terrain.subgrid=false"), "case.toml:20:", "smaller dx");
        assertRefused(() -> with("at = [1020, 2010]\ndiameter = 8\ntop = 2"), "below its bed");
        assertSays(with("at = [[1020, 2010], [5, 5]]\ndiameter = 8").warnings(), "1 change nothing");
    }
}
