package org.thalweg.io.results;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.casefile.CaseFile;
import org.thalweg.io.checkpoint.CaseDigests;
import org.thalweg.solver.result.Readings;

/** A run of soundings, which another version began and triangulated otherwise. */
class StoredPlacesTest {
    @TempDir
    private Path folder;

    private Case read(double bed, String... overrides) throws IOException {
        StringBuilder points = new StringBuilder("x,y,z\n");
        for (int n = 0; n < 121; n++) {
            points.append(n % 11 * 2 + "," + n / 11 * 2 + "," + bed + "\n");
        }
        Files.writeString(folder.resolve("bed.csv"), points);
        Files.writeString(folder.resolve("case.toml"), """
                terrain.file = "bed.csv"
                grid = { dx = 2, depth_averaged = true }
                bed.manning = 0.03
                probe = [{ at = [5, 5] }]
                initial.level = 12
                time.end = 10
                """);
        return CaseFile.read(folder, List.of(overrides));
    }

    @Test
    void itGoesOnWithItsOwnBedUnlessTheCaseOrOnlyTheFileHasChanged() throws IOException {
        Case first = read(10);
        Path results = folder.resolve("results");
        try (ResultFolder out = ResultFolder.open(results, first, false)) {
            out.maps(0).commit();
            double[] one = {1};
            out.series(new Readings(0, one, one, one, new double[0], new double[0], 1, 1, 0, 0));
        }
        Case adopted =
                StoredPlaces.adopt(results, read(10.01, "time.end=20"), "later").orElseThrow();
        assertEquals(CaseDigests.of(first.setup()), CaseDigests.of(adopted.setup()));
        assertTrue(adopted.warnings().toString().contains("read differently"));
        assertEquals(Optional.empty(), StoredPlaces.adopt(results, read(10), "later"));
        assertEquals(Optional.empty(), StoredPlaces.adopt(results, read(10.01, "probe.at=[7, 7]"), "later"));
        assertEquals(Optional.empty(), StoredPlaces.adopt(results, read(10.01)));
    }
}
