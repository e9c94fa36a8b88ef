package org.thalweg.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.thalweg.io.casefile.Folder.assertRefused;
import static org.thalweg.io.casefile.Folder.assertSays;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupException;

class CaseFileTest {
    private Folder folder;

    @BeforeEach
    void writeCase(@TempDir Path path) {
        folder = new Folder(path);
    }

    @Test
    void smallestCaseStartsByItself() {
        Case read = folder.read();
        Setup setup = read.setup();
        assertEquals("A test reach", read.title());
        assertEquals(Folder.CASE, read.text());
        assertEquals(20, setup.grid().x().cells());
        assertEquals(10, setup.grid().y().cells());
        assertEquals(Line.of(1000, 2000, 1000, 2020), setup.inflows().get(0).line());
        assertEquals(12, setup.inflows().get(0).discharge().at(50));
        assertEquals(0.03, setup.bedRoughness().value().at(3, 3));
        assertNull(setup.start().water());
        assertEquals(600, read.schedule().end());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 0.8, 1, 2, 2.5, 4})
    void planeBedStaysAPlaneOnAnyGrid(double dx) {
        Setup setup = folder.read("grid.dx=" + dx).setup();
        for (int j = 0; j < setup.grid().y().cells(); j++) {
            for (int i = 0; i < setup.grid().x().cells(); i++) {
                double expected = Folder.plane(
                        setup.grid().x().centre(i), setup.grid().y().centre(j));
                assertEquals(expected, setup.bed().at(i, j), 1e-9);
            }
        }
    }

    @Test
    void unitsBecomeSi() {
        Case read = folder.read("inflow.top.discharge=5000 cfs", "outflow.level=\"332 ft\"", "time.end=2 h");
        assertEquals(141.584233, read.setup().inflows().get(0).discharge().at(0), 1e-6);
        assertEquals(
                101.1936,
                ((Outflow.Level) read.setup().outflows().get(0).control())
                        .level()
                        .at(0),
                1e-9);
        assertEquals(7200, read.schedule().end());
        assertEquals(1e-4, folder.read("time.steady=0.01 %").schedule().steady());
        assertSays(read.text(), "# --set time.end=2 h");
    }

    @Test
    void overrideOustsTheKeyThatItExcludes() {
        Case read = folder.read(
                "bed.ks=5 cm",
                "grid.depth_averaged=true",
                "numerics.pressure=multigrid",
                "time.start=2020-05-01T02:00:00+02:00",
                "probe.0.at=[1010, 2010]");
        assertEquals(Roughness.sand(0.05), read.setup().bedRoughness());
        assertTrue(read.setup().grid().layers().depthAveraged());
        assertEquals(Numerics.Pressure.MULTIGRID, read.setup().numerics().pressure());
        assertEquals(Instant.parse("2020-05-01T00:00:00Z"), read.schedule().start());
        assertEquals(1010, read.setup().probes().get(0).at().x());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            manning = 0.03 | maning = 0.03 | case.toml:8: | nearest known key is "manning"
            [bed] | [beds] | case.toml:7: | nearest known key is "bed"
            dz = 0.25 | end = 3 | case.toml:6: | belongs in [time]
            dx = 2.0 | dx = 2,0 | case.toml:5: | decimal point
            dx = 2.0 | dx = -2 | case.toml:5: | It must be from
            dx = 2.0 | dx = nan | case.toml:5: | It must be from
            dx = 2.0 | dx = 1e-5 | case.toml:5: | larger dx
            dx = 2.0 | dx = "2 cfs" | case.toml:5: | ft
            [[inflow]] | [inflow] | case.toml:9: | [[inflow]]
            "dem.asc" | "none.tif" | case.toml:3: | does not exist
            "dem.asc" | "${NO_SUCH_VARIABLE}/a.tif" | case.toml:3: | NO_SUCH_VARIABLE
            [1000, 2000], [1000, 2020] | [2000, 1000], [2020, 1000] | case.toml:11: | outside the terrain (x 1000 to 1040
            "bottom" | "top" | case.toml:14: | used twice
            level = 101.0 | level = 1010.0 | case.toml:16: | unit and datum
            title = "A test reach" | format = 2 | case.toml:1: | reads format 1
            """)
    void slipIsRefusedWithItsLine(String old, String slip, String place, String remedy) {
        assertRefused(() -> folder.edit(old, slip).read(), place, remedy);
    }

    @Test
    void badOverrideIsNamed() {
        assertRefused(() -> folder.read("time.ned=3"), "--set time.ned=3", "\"end\"");
        assertRefused(() -> folder.read("inflow.side.discharge=3"), "names no inflow", "\"top\"");
        assertRefused(() -> folder.read("time.end"), "KEY=VALUE");
    }

    @Test
    void everyProblemIsFoundAtOnce() {
        folder.write(
                "case.toml",
                Folder.CASE
                                .replace("dz = 0.25", "dz = 0")
                                .replace("0.03", "-1")
                                .replace("= 12", "= 'none.csv'")
                                .replace("1040", "9040")
                        + "colour = 1\n[physics]\nviscosity = -1\nturbulence = 'dns'\n");
        Inspection inspection = CaseFile.inspect(folder.path(), List.of());
        assertEquals(7, inspection.problems().size(), inspection.problems().toString());
        assertSays(
                inspection.problems(),
                "toml:6:",
                "toml:8:",
                "toml:12:",
                "toml:15:",
                "toml:19:",
                "toml:21:",
                "toml:22:");
        assertRefused(folder::read, "6 more problems");
    }

    @Test
    void stretchedCellsHaveTheSizeAskedFor() {
        Setup setup = folder.read(
                        "grid.dx=[[1000, 2], [1020, 0.5], [1040, 0.5]]", "grid.y_edges=[2000, 2001, 2004, 2020]")
                .setup();
        Axis x = setup.grid().x();
        for (int i = 0; i < x.cells(); i++) {
            double size = Math.max(0.5, 2 - 0.075 * (x.centre(i) - 1000));
            assertEquals(size, x.width(i), 0.02 * size);
            assertEquals(Folder.plane(x.centre(i), 2012), setup.bed().at(i, 2), 1e-9);
        }
        assertEquals(1040, x.edges()[x.cells()]);
    }

    @Test
    void solversObjectionGetsItsLine() {
        assertSays(folder.read().locate(new SetupException("outflow", 0, "it is dry.")), "case.toml:13: it is dry.");
    }

    @Test
    void roughnessRasterMustCoverTheBed() {
        folder.write("n.asc", Folder.grid(4, 2, 1000, 2000, 10, (x, y) -> x < 1020 ? 0.02 : 0.05));
        Setup setup = folder.read("bed.manning=n.asc").setup();
        assertEquals(0.02, setup.bedRoughness().value().at(0, 0), 1e-12);
        assertEquals(0.05, setup.bedRoughness().value().at(19, 9), 1e-12);
        folder.write("n.asc", Folder.grid(2, 2, 1000, 2000, 10, (x, y) -> 0.02));
        assertRefused(() -> folder.read("bed.manning=n.asc"), "no value at (1021, 2001)");
    }
}
