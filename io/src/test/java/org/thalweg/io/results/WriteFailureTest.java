package org.thalweg.io.results;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.io.InputException;
import org.thalweg.solver.result.Quantity;
import ucar.nc2.NetcdfFile;

/** Real processes that are killed, or that run out of room. */
@Timeout(120)
class WriteFailureTest {
    @TempDir
    Path folder;

    @TempDir
    Path logs;

    private Process run;

    @AfterEach
    void endTheRun() throws InterruptedException {
        if (run != null) {
            run.destroyForcibly().waitFor();
        }
    }

    /** Runs in a JVM of its own; the system refuses to let a file grow past {@code kibibytes}, if that is not 0. */
    private void start(String library, String products, int kibibytes) throws IOException {
        assumeTrue(!library.isEmpty() || Libnetcdf.present(), "libnetcdf is not installed");
        List<String> command = new ArrayList<>();
        if (kibibytes > 0) {
            assumeTrue(Tool.installed("bash"), "bash is not installed");
            command.addAll(List.of("bash", "-c", "ulimit -f " + kibibytes + " && exec \"$@\"", "bash"));
        }
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        command.addAll(
                List.of(java, "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "--enable-native-access=ALL-UNNAMED"));
        command.add("-XX:ErrorFile=" + logs.resolve("crash"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), EndlessRun.class.getName()));
        command.addAll(List.of(folder.toString(), products));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(logs.resolve("console").toFile());
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        if (!library.isEmpty()) {
            builder.environment().put(Libnetcdf.VARIABLE, library);
        }
        run = builder.start();
    }

    private void awaitFile(String name) throws IOException, InterruptedException {
        while (!Files.exists(folder.resolve(name))) {
            assertTrue(run.isAlive(), console().toString());
            Thread.sleep(1);
        }
    }

    private List<String> console() throws IOException {
        return Files.readAllLines(logs.resolve("console"));
    }

    private void assertEveryResultIsWhole() throws IOException {
        for (String name : SkewReach.listing(folder)) {
            if (name.endsWith(".part") || name.equals(".thalweg.lock")) {
                continue;
            }
            try (NetcdfFile file = SkewReach.read(folder.resolve(name))) {
                double[] times = SkewReach.values(file, "time");
                assertTrue(times.length > 0, name);
                switch (name) {
                    case "series.nc" ->
                        assertEquals(
                                239 * times[times.length - 1], SkewReach.values(file, "volume_out")[times.length - 1]);
                    case "maps.nc" -> SkewReach.assertFields(file, Quantity.MAPS, SkewReach.LAYERS);
                    case "mean.nc" -> SkewReach.assertFields(file, Quantity.MEAN, SkewReach.LAYERS);
                    default -> SkewReach.assertFields(file, Quantity.VOLUME, SkewReach.LAYERS);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"'', 23", "none, 37", "no-such-library, 11"})
    void killedRunLeavesWholeFilesAndAQuietConsole(String library, int milliseconds) throws Exception {
        start(library, "all", 0);
        awaitFile("volumes/flow_000001.nc");
        Thread.sleep(milliseconds);
        run.destroyForcibly().waitFor();
        assertEveryResultIsWhole();
        assertEquals(library.isEmpty() ? 0 : 1, console().size(), console().toString());
        assertTrue(console().stream().allMatch(line -> line.contains(library) && line.contains("NetCDF-3")));

        assertResumes();
    }

    /** From 60 s, which every run with maps here gets past. */
    private void assertResumes() throws IOException {
        try (ResultFolder results = ResultFolder.resume(folder, SkewReach.study(), 60)) {
            results.series(SkewReach.readings(120));
            SkewReach.commit(results.maps(120), Quantity.MAPS, 120, 32);
        }
        assertFalse(SkewReach.listing(folder).stream().anyMatch(name -> name.endsWith(".part")));
        assertEveryResultIsWhole();
        try (ResultFile maps = ResultFile.open(folder.resolve("maps.nc"))) {
            assertArrayEquals(new double[] {0, 60, 120}, maps.read("time"));
        }
    }

    @ParameterizedTest
    @CsvSource({"none, all, 1700, maps.nc", "none, 3d, 1000, mean.nc", "'', 3d, 160, mean.nc"})
    void fullDiskGivesOneMessageAndKeepsEarlierResults(String library, String products, int kibibytes, String file)
            throws Exception {
        start(library, products, kibibytes);
        assertTrue(run.waitFor(100, TimeUnit.SECONDS));
        assertEquals(4, run.exitValue(), console().toString());
        assertEquals(library.isEmpty() ? 1 : 2, console().size(), console().toString());
        assertTrue(
                console().get(console().size() - 1).contains(file + ": cannot be written"),
                console().toString());
        assertTrue(SkewReach.listing(folder).contains("volumes/flow_000000.nc"));
        assertFalse(SkewReach.listing(folder).stream().anyMatch(name -> name.endsWith(".part")));
        assertEveryResultIsWhole();
        if (products.equals("all")) {
            assertResumes();
        }
    }

    @Test
    void secondRunCannotOverwriteOneThatIsStillGoing() throws Exception {
        start("none", "all", 0);
        awaitFile("maps.nc");
        String message = assertThrows(InputException.class, () -> ResultFolder.open(folder, SkewReach.study(), true))
                .getMessage();
        assertTrue(message.contains("another run"), message);
        assertTrue(Files.exists(folder.resolve("maps.nc")));
    }
}
