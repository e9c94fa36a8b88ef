package org.thalweg.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.thalweg.cli.InitAndCheckTest.thalweg;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What an earlier release stored stays usable. The folder {@code released}, beside that of {@code THALWEG_DATA}, holds
 * runs of 40 s with a tracer and with averages from 20 s, and a program that uses the API.
 */
@ParameterizedClass
@ValueSource(strings = {"les", "hles", "k-epsilon", "sds"})
class ReleasedRunsTest {
    private static final String FIRST_VOLUME = "volumes/flow_000000.nc";
    private static final String NEXT_VOLUME = "volumes/flow_000001.nc";
    /** The share of its RMS by which a field may change in 0.02 s. Across the river the flow is weak and unsteady. */
    private static final Map<String, Double> CHANGE_IN_A_MOMENT =
            Map.of("u", 0.02, "v", 0.15, "w", 0.15, "concentration", 0.005, "k", 0.01, "nu_t", 0.15);

    private final String name;

    @TempDir
    Path folder;

    private Path released;
    private Path caseFile;
    private StoredResults stored;
    private StoredResults copy;

    ReleasedRunsTest(String name) {
        this.name = name;
    }

    @BeforeEach
    void copyTheRun() throws IOException {
        String data = System.getenv("THALWEG_DATA");
        assumeTrue(data != null, "THALWEG_DATA is not set");
        released = Path.of(data).toAbsolutePath().normalize().resolveSibling("released");
        assumeTrue(Files.isDirectory(released), "there is no folder " + released);
        for (String entry : List.of("bed.asc", name + ".toml", name)) {
            try (Stream<Path> files = Files.walk(released.resolve(entry))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    Path target = folder.resolve(released.relativize(file));
                    Files.createDirectories(target.getParent());
                    Files.write(target, Files.readAllBytes(file));
                }
            }
        }
        caseFile = folder.resolve(name + ".toml");
        stored = new StoredResults(released.resolve(name));
        copy = new StoredResults(folder.resolve(name));
    }

    private void resumeUntil(double end) {
        thalweg(0, "run", caseFile, "-o", copy.folder(), "--resume", "--set", "time.end=" + end);
    }

    /** The same cells are wet, but for a few, and the RMS of the difference is at most a share of the expected RMS. */
    private static void assertClose(double[] expected, double[] found, double share, String what) {
        assertEquals(expected.length, found.length, what);
        int[] wet = IntStream.range(0, expected.length)
                .filter(n -> !Double.isNaN(expected[n]))
                .toArray();
        long unlike = IntStream.range(0, expected.length)
                .filter(n -> Double.isNaN(expected[n]) != Double.isNaN(found[n]))
                .count();
        assertTrue(unlike <= 0.01 * wet.length, what + ": " + unlike + " cells are wet in only one");
        int[] both = IntStream.of(wet).filter(n -> !Double.isNaN(found[n])).toArray();
        double size =
                IntStream.of(both).mapToDouble(n -> Math.pow(expected[n], 2)).sum();
        double error = IntStream.of(both)
                .mapToDouble(n -> Math.pow(found[n] - expected[n], 2))
                .sum();
        assertTrue(both.length > 0 && error <= share * share * size, what + " differs by " + Math.sqrt(error / size));
    }

    @Test
    void itGoesOnAndKeepsItsRecords() throws IOException {
        resumeUntil(80);
        copy.assertReadable();
        for (String file : List.of("maps.nc", "series.nc", FIRST_VOLUME)) {
            for (String variable : stored.variables(file)) {
                double[] before = stored.values(file, variable);
                assertArrayEquals(
                        before, Arrays.copyOf(copy.values(file, variable), before.length), file + " " + variable);
            }
        }
        assertArrayEquals(multiples(10, 80), copy.values("maps.nc", "time"));
        assertArrayEquals(multiples(2, 80), copy.values("series.nc", "time"));
        assertArrayEquals(new double[] {80}, copy.values(NEXT_VOLUME, "time"));
        assertArrayEquals(new double[] {20, 80}, copy.values("mean.nc", "time_bounds"), 1e-9);
        assertTrue(Long.parseLong(copy.summary("steps")) > Long.parseLong(stored.summary("steps")));
        assertLedgerCloses();
    }

    private static double[] multiples(int interval, int end) {
        return IntStream.rangeClosed(0, end / interval)
                .mapToDouble(n -> n * interval)
                .toArray();
    }

    /** Over both parts of the run, with 20 m3/s flowing in. */
    private void assertLedgerCloses() throws IOException {
        double[] volume = copy.values("series.nc", "volume");
        double[] in = copy.values("series.nc", "volume_in");
        double[] out = copy.values("series.nc", "volume_out");
        for (int n = 0; n < volume.length; n++) {
            assertEquals(volume[0] + in[n] - out[n], volume[n], 1e-9 * volume[0], "record " + n);
        }
        assertEquals(20 * 80, in[in.length - 1], 0.01 * 20 * 80);
        assertEquals(0, Double.parseDouble(copy.summary("volume_error")), 1e-9);
    }

    @Test
    void aMomentLaterItHasTheStoredFlowTracerAndAverages() throws IOException {
        resumeUntil(40.02);
        assertArrayEquals(new double[] {40.02}, copy.values(NEXT_VOLUME, "time"));
        List<String> fields = stored.variables(FIRST_VOLUME);
        assertTrue(fields.containsAll(List.of("u", "v", "w", "concentration")), fields::toString);
        for (String field : fields) {
            Double share = CHANGE_IN_A_MOMENT.get(field);
            if (share != null) {
                double[] expected = stored.values(FIRST_VOLUME, field);
                double[] found = copy.values(NEXT_VOLUME, field);
                if (name.equals("hles") && field.equals("nu_t")) {
                    // The stored viscosity has half the strain invariant, so its sub-grid part is 1.4 to 2 times
                    // smaller.
                    Arrays.setAll(expected, n -> nearestUpToTwice(expected[n], found[n]));
                }
                if (field.equals("nu_t") && !fields.contains("k")) {
                    // The stored viscosity of les lacks the vertical one, and so is only a lower bound.
                    Arrays.setAll(expected, n -> Math.max(expected[n], found[n]));
                }
                if (field.equals("w")) {
                    // It follows from continuity, so it changes at once where the inflow's eddies and direction have.
                    int columns = stored.values(FIRST_VOLUME, "x").length;
                    Arrays.setAll(expected, n -> n % columns < 3 ? found[n] : expected[n]);
                }
                assertClose(expected, found, share, field);
                assertArrayEquals(dry(NEXT_VOLUME, "u"), dry(NEXT_VOLUME, field), field + " is NaN only where dry");
            }
        }
        assertArrayEquals(new double[] {20, 40.02}, copy.values("mean.nc", "time_bounds"), 1e-9);
        for (String mean : stored.variables("mean.nc")) {
            double share = mean.matches("[uvw]{2}|.*_max|.*_rms") ? 0.1 : 0.005;
            assertClose(stored.values("mean.nc", mean), copy.values("mean.nc", mean), share, "mean " + mean);
        }
    }

    private static double nearestUpToTwice(double stored, double found) {
        return found > stored ? Math.min(found, 2 * stored) : stored;
    }

    private int[] dry(String file, String field) throws IOException {
        double[] values = copy.values(file, field);
        return IntStream.range(0, values.length)
                .filter(n -> Double.isNaN(values[n]))
                .toArray();
    }

    @Test
    void aChangedCaseIsRefused() {
        for (String[] change : new String[][] {{"physics.viscosity=2e-6", "physics"}, {"grid.dx=4", "grid"}}) {
            String said = thalweg(2, "run", caseFile, "-o", copy.folder(), "--resume", "--set", change[0]);
            assertTrue(said.contains("has changed in its " + change[1]), said);
        }
    }

    @Test
    void itsReportIsWritten() throws IOException {
        Path report = copy.folder().resolve("report.html");
        Files.delete(report);
        thalweg(0, "report", copy.folder());
        String page = Files.readString(report);
        assertTrue(page.contains("\"apex\"") && page.contains("\"middle\""), "the section and the probe are shown");
    }

    @Test
    void aNewRunStartsFromIt() throws IOException {
        StoredResults next = new StoredResults(folder.resolve("next"));
        thalweg(0, "run", caseFile, "-o", next.folder(), "--start-from", copy.folder(), "--set", "time.end=20");
        double[] bed = stored.values("maps.nc", "bed");
        for (String variable : List.of("level", "ubar")) {
            double[] maps = stored.values("maps.nc", variable);
            double[] expected = Arrays.copyOfRange(maps, maps.length - bed.length, maps.length);
            double[] found = Arrays.copyOf(next.values("maps.nc", variable), bed.length);
            // Sub-grid terrain gives a shore's columns more water under the same level.
            for (int n = 0; n < bed.length && variable.equals("level"); n++) {
                expected[n] -= bed[n];
                found[n] -= bed[n];
            }
            assertClose(expected, found, variable.equals("level") ? 0.01 : 0.1, variable);
        }
        assertEquals("20.0", next.summary("simulated_seconds"));
    }

    @Test
    void theClientCompilesAndRuns() throws IOException, ReflectiveOperationException {
        String[] javac = {
            "-proc:none",
            "-cp",
            System.getProperty("java.class.path"),
            "-d",
            folder.toString(),
            released.resolve("Client.java").toString()
        };
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, javac));
        StoredResults results = new StoredResults(folder.resolve("client"));
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream console = System.out;
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
            String[] arguments = {caseFile.toString(), results.folder().toString()};
            loader.loadClass("Client").getMethod("main", String[].class).invoke(null, (Object) arguments);
        } finally {
            System.setOut(console);
        }
        String outcome = String.join(
                " ",
                results.folder().toString(),
                results.summary("steps"),
                results.summary("volume_error"),
                results.summary("state_sha256"));
        assertEquals(
                List.of("STOPPED", outcome),
                printed.toString(StandardCharsets.UTF_8).lines().toList());
        assertEquals("40.0", results.summary("simulated_seconds"));
    }
}
