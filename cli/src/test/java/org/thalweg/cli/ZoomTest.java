package org.thalweg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.casefile.CaseFile;
import org.thalweg.io.results.ResultFile;
import org.thalweg.solver.setup.Probe;
import org.thalweg.solver.setup.Roughness;

/** From a depth-averaged run of a straight channel, which runs askew to the grid, to windows of it. */
class ZoomTest {
    private static final String EXTENT = "60,16,110,72";

    @TempDir
    private static Path folder;

    private static Path results;

    private static String thalweg(int status, Object... arguments) {
        return InitAndCheckTest.thalweg(status, arguments);
    }

    @BeforeAll
    static void runTheParent() throws IOException {
        StringBuilder terrain = new StringBuilder("ncols 80\nnrows 48\nxllcorner 0\nyllcorner 0\ncellsize 2\n");
        for (int y = 95; y > 0; y -= 2) {
            for (int x = 1; x < 160; x += 2) {
                double across = (y - 20 - 0.3 * x) / 14;
                terrain.append(String.format(Locale.ROOT, "%.4f ", 100 - 5e-4 * x + Math.min(3, 2 * across * across)));
            }
        }
        Path river = Files.createDirectories(folder.resolve("my \"river\""));
        Files.writeString(river.resolve("bed.asc"), terrain);
        Files.writeString(river.resolve("case.toml"), """
                terrain.file = "bed.asc"
                grid = { dx = 4, depth_averaged = true }
                bed.ks = 0.5
                physics.turbulence = "hles"
                inflow = [{ line = [[0, 0], [0, 40]], discharge = 20, eddies = "none" }]
                outflow = [{ line = [[160, 48], [160, 88]], level = 101.4 }]
                probe = [{ at = [20, 26] }, { at = [85, 45], height = 0.5 }]
                obstacle = [{ name = "far", at = [140, 72], diameter = 2 }]
                section = [{ name = "middle", line = [[85, 20], [85, 70]] }]
                time = { end = 200, start = 2020-05-01T06:30:00Z }
                """);
        results = folder.resolve("elsewhere/deep");
        thalweg(0, "run", river, "-o", results, "--set", "bed.manning=0.03");
    }

    private static double[] read(Path run, String file, String name) {
        try (ResultFile opened = ResultFile.open(run.resolve(file))) {
            return opened.read(name);
        }
    }

    private static double meanOfLastHalf(double[] values) {
        return Arrays.stream(values).skip(values.length / 2).average().orElseThrow();
    }

    private static double meanLevel(Path run, double x, double y) {
        try (ResultFile mean = ResultFile.open(run.resolve("mean.nc"))) {
            int i = mean.axis("x").cellAt(x);
            return mean.row("level", 0, mean.axis("y").cellAt(y), i, i + 1)[0];
        }
    }

    private static void assertKeepsTheFlow(Path run) {
        assertEquals(20, meanOfLastHalf(read(run, "series.nc", "section_discharge")), 0.2);
        assertEquals(meanLevel(results, 86, 46), meanLevel(run, 86, 46), 0.005);
    }

    @Test
    void aWindowKeepsItsParentsFlowAndCanBeZoomedAgain() throws IOException {
        Path window = folder.resolve("window");
        String said = thalweg(0, "zoom", results, "--extent", EXTENT, "--dx", 2, "--dz", "30 cm", "-o", window);
        assertTrue(
                said.contains("left out: the obstacle \"far\"")
                        && said.contains("should be resolved")
                        && said.contains("run time"),
                said);
        Case study = CaseFile.read(window, List.of());
        assertEquals(Roughness.Law.MANNING, study.setup().bedRoughness().law());
        assertTrue(study.setup().isLargeEddySimulation());
        assertEquals(Instant.parse("2020-05-01T06:30:00Z"), study.schedule().start());
        assertEquals(
                List.of("probe_1"),
                study.setup().probes().stream().map(Probe::name).toList());

        thalweg(0, "run", window, "--set", "time.end=40", "--set", "output.average_from=30");
        thalweg(0, "run", window, "--resume", "--set", "time.end=80", "--set", "output.average_from=30");
        Path run = window.resolve("results");
        assertKeepsTheFlow(run);
        double share = meanOfLastHalf(read(run, "series.nc", "probe_point_u"))
                / meanOfLastHalf(read(run, "series.nc", "probe_u"));
        assertEquals(0.95, share, 0.1, "the log law at a third of the depth");

        Path inner = folder.resolve("inner");
        thalweg(0, "zoom", run, "--extent", "102,66,70,24", "--dx", 2, "--dz", 0.2, "-o", inner);
        Files.writeString(
                inner.resolve("case.toml"),
                "[[obstacle]]\nname = \"post\"\nat = [93, 52]\ndiameter = 1\n",
                StandardOpenOption.APPEND);
        thalweg(0, "run", inner, "--set", "time.end=50", "--set", "output.average_from=25");
        assertKeepsTheFlow(inner.resolve("results"));
        assertTrue(meanOfLastHalf(read(inner.resolve("results"), "series.nc", "obstacle_force_x")) > 0);
    }

    @Test
    void aWindowsBedMovesOnceItsEddiesHaveComeOrWhenItIsGivenSand() throws IOException {
        Path window = folder.resolve("sand");
        thalweg(0, "zoom", results, "--extent", EXTENT, "--dx", 4, "-o", window);
        thalweg(
                0,
                "run",
                window,
                "--set",
                "sediment.d50=0.3 mm",
                "--set",
                "time.end=20",
                "--set",
                "output.average_from=10");
        Path run = window.resolve("results");
        assertTrue(meanOfLastHalf(read(run, "series.nc", "sediment_in")) > 0);

        Path inner = folder.resolve("inner sand");
        thalweg(0, "zoom", run, "--extent", "102,66,70,24", "--dx", 4, "-o", inner);
        Case study = CaseFile.read(inner, List.of());
        assertEquals(0.0003, study.setup().sediment().grains().d50());
        assertEquals(study.schedule().averageFrom(), study.setup().sediment().start());
    }

    @Test
    void aWindowFollowsAFlood() throws IOException {
        Path flood = folder.resolve("flood");
        thalweg(
                0,
                "run",
                folder.resolve("my \"river\""),
                "-o",
                flood,
                "--set",
                "inflow.discharge=[[0, 10], [200, 30]]");
        Path window = folder.resolve("flood window");
        thalweg(0, "zoom", flood, "--extent", EXTENT, "--dx", 2, "-o", window);
        thalweg(0, "run", window, "--set", "grid.depth_averaged=true");
        double[] parent = read(flood, "series.nc", "section_discharge");
        double[] own = read(window.resolve("results"), "series.nc", "section_discharge");
        for (int n = parent.length / 4; n < parent.length; n++) {
            assertEquals(1, own[n] / parent[n], 0.03);
        }
        assertTrue(thalweg(0, "check", window, "--set", "parent.from=100").contains("The parent ends after"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "60,16,110|2|four numbers",
                "500,500,600,600|2|under three cells",
                "110,0,150,20|2|no water in",
                "60,16,110,72|fine|--dx is",
            })
    void aBadWindowIsRefusedAndNothingIsWritten(String extent, String dx, String cause) {
        String said = thalweg(2, "zoom", results, "--extent", extent, "--dx", dx, "-o", folder.resolve("refused"));
        assertTrue(said.contains(cause), said);
        assertFalse(Files.exists(folder.resolve("refused")));
    }

    @Test
    void anEarlierCaseIsKeptAndAMissingParentIsNamed() {
        Path window = folder.resolve("kept");
        thalweg(0, "zoom", results, "--extent", EXTENT, "--dx", 4, "-o", window);
        assertTrue(thalweg(2, "zoom", results, "--extent", EXTENT, "--dx", 2, "-o", window)
                .contains("--overwrite"));
        assertTrue(
                thalweg(2, "check", window, "--set", "parent.results=" + window).contains("no such file"));
    }
}
