package org.thalweg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.api.Run;
import org.thalweg.api.RunException;
import org.thalweg.io.InputException;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.casefile.CaseFile;
import org.thalweg.io.casefile.Warning;
import org.thalweg.io.casefile.ZoomTemplate;
import org.thalweg.io.results.ResultFile;
import org.thalweg.io.results.ResultFiles;
import org.thalweg.solver.setup.Grains;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Structures;
import org.thalweg.solver.setup.Tracer;

/** A flood over a deck, with a gate, a culvert, two tracers and a pier in a bed of sand, as a user runs it. */
class StructuresTest {
    @TempDir
    static Path root;

    private static Path study;
    private static Path whole;

    @BeforeAll
    static void runAlone() throws Exception {
        study = Files.createDirectory(root.resolve("flood"));
        Files.writeString(
                study.resolve("terrain.asc"),
                "ncols 48\nnrows 8\nxllcorner 0\nyllcorner 0\ncellsize 1\n" + "0 ".repeat(384));
        Files.writeString(
                study.resolve("sand.asc"),
                "ncols 20\nnrows 8\nxllcorner 28\nyllcorner 0\ncellsize 1\n" + "0.01 ".repeat(160));
        Files.writeString(study.resolve("case.toml"), """
terrain = { file = "terrain.asc", crs = "local" }
grid = { dx = 1, dz = 0.3 }
bed.manning = 0.03
initial = { level = 1.1, u = 0.5 }
inflow = [{ line = [[0, 0], [0, 8]], discharge = [[0, 4], [20, 14], [50, 4]], concentration = { salt = 30, dye = 1 } }]
outflow = [{ line = [[48, 0], [48, 8]], level = [[0, 1.1], [20, 2.1], [50, 0.9]] }]
deck = [{ name = "road", line = [[15, -1], [17, 9]], width = 3, soffit = 1.3, top = 1.7 }]
gate = [{ name = "sluice", line = [[36, 0], [36, 8]], opening = 1 }]
culvert = [{ name = "bypass", line = [[30, 2], [42, 2]], diameter = 0.6, manning = 0.013 }]
tracer = { salt = { expansion = 8e-4 }, dye = { half_life = 10 } }
obstacle = [{ name = "pier", at = [22, 4], diameter = 2 }]
sediment = { d50 = "0.2 mm", thickness = "sand.asc", feed = "0.5 kg/s", acceleration = 20, start = 2 }
time.end = 60
output = { maps_every = 5, series_every = 1, average_from = 20, checkpoint_every = 10 }
""");
        whole = Run.of(study, root.resolve("whole")).execute().folder();
    }

    private static double greatest(ResultFile file, String variable) {
        return Arrays.stream(file.read(variable)).filter(Double::isFinite).max().orElseThrow();
    }

    @Test
    void theResultsHoldEachStructureAndTracer() throws IOException {
        try (ResultFile series = ResultFile.open(whole.resolve("series.nc"));
                ResultFile volume = ResultFile.open(ResultFiles.volumes(whole)
                        .get(ResultFiles.volumes(whole).size() - 1))) {
            assertEquals(List.of("road"), series.names("deck"));
            double head = greatest(series, "deck_force_z") / (9810 * 3 * 8.16);
            assertTrue(
                    head > 0.4 && head < 1,
                    "the lift lies between the buoyancy and the flood's whole head under a dry deck: " + head);
            assertTrue(greatest(series, "gate_discharge") > 4 && greatest(series, "culvert_discharge") > 0.1);
            assertTrue(greatest(series, "volume_error") < 1e-10);
            assertEquals(30, greatest(volume, "concentration_salt"), 0.01);
            assertTrue(greatest(volume, "concentration_dye") < 1);
        }
        assertTrue(Files.readString(whole.resolve("report.html")).contains("road, along the flow"));
    }

    @Test
    void theResultsHoldTheMovedBedAndItsLedger() throws IOException {
        StoredResults results = new StoredResults(whole);
        double[] change = results.values("maps.nc", "bed_change");
        double[] last = Arrays.copyOfRange(change, change.length - 48 * 8, change.length);
        double deepest = IntStream.range(0, change.length)
                .filter(n -> n % 48 >= 28)
                .mapToDouble(n -> change[n])
                .min()
                .orElseThrow();
        assertTrue(deepest >= -0.01 && deepest < -0.009, "the floor, under the sand that passes over it: " + deepest);
        assertTrue(Arrays.stream(results.values("maps.nc", "bed")).noneMatch(bed -> Math.abs(bed) > 0));
        double scour = last(results, "scour");
        assertTrue(scour > 0.01, "scour " + scour);
        // A map shows the ground of the last step, which is two steps behind the ledger.
        assertEquals(
                -scour,
                IntStream.range(0, last.length)
                        .filter(n -> Math.abs(n % 48 - 21.5) < 3)
                        .mapToDouble(n -> last[n])
                        .min()
                        .orElseThrow(),
                0.01 * scour);
        assertEquals(20 * 58, last(results, "bed_time"));
        double[] entered = results.values("series.nc", "sediment_in");
        assertEquals(0.5 * 20 * 30, entered[60] - entered[30], 0.01, "the feed, once no water comes in by the outflow");
        assertTrue(Arrays.stream(results.values("series.nc", "sediment_error")).allMatch(error -> error < 1e-10));
        assertEquals(last(results, "sediment_error"), Double.parseDouble(results.summary("sediment_error")));
        try (ResultFile maps = ResultFile.open(whole.resolve("maps.nc"));
                ResultFile volume = ResultFile.open(ResultFiles.volumes(whole).get(0))) {
            assertTrue(greatest(maps, "bed_load_x") > 0 && greatest(maps, "suspended_load_x") > 0);
            assertTrue(greatest(volume, "sediment_concentration") > 0);
            assertTrue(volume.read("z_bounds")[0] < 0, "the layers reach into the hole");
        }
    }

    private static double last(StoredResults results, String series) throws IOException {
        double[] values = results.values("series.nc", series);
        return values[values.length - 1];
    }

    @Test
    void aResumedRunChangesNoBitAndMayChangeItsFeedButNotItsSand() throws IOException, RunException {
        Path out = root.resolve("resumed");
        Run.of(study, out)
                .set("time.end", "30")
                .set("output.volumes_every", "60")
                .execute();
        Files.delete(ResultFiles.volumes(out).get(0));
        String refusal = assertThrows(
                        RunException.class,
                        Run.of(study, out).set("sediment.d50", "0.3 mm").resume()::execute)
                .getMessage();
        assertTrue(refusal.contains("changed in its sediment."), refusal);
        Run.of(study, out).resume().execute();
        new StoredResults(out).assertSameAs(new StoredResults(whole));

        Run.of(study, out)
                .set("time.end", "62")
                .set("sediment.feed", "none")
                .resume()
                .execute();
        assertEquals(last(new StoredResults(whole), "sediment_in"), last(new StoredResults(out), "sediment_in"));
    }

    @Test
    void aRunThatStartsFromAMovedBedIsWarned() {
        List<Warning> warnings =
                CaseFile.read(study, List.of("initial.from=" + whole)).warnings();
        assertTrue(warnings.toString().contains("has moved by up to"), warnings::toString);
    }

    @Test
    void threeJvmsAndALostOneChangeNoBit() throws Exception {
        Path out = root.resolve("three");
        try (Jvm run = Jvm.start(
                List.of(Jvm.QUICK, "-Dthalweg.snapshotSeconds=0.2"),
                "run",
                study,
                "-o",
                out,
                "--nodes",
                3,
                "--tile",
                16)) {
            run.await(
                    "a checkpoint",
                    5,
                    () -> out.resolve("checkpoints").toFile().isDirectory()
                            && out.resolve("checkpoints").toFile().list().length > 0);
            run.handle().children().findFirst().orElseThrow().destroyForcibly();
            run.await("Going on from [\\d.]+ s on 2 nodes");
            run.awaitExit(0);
        }
        new StoredResults(out).assertSameAs(new StoredResults(whole));
    }

    @Test
    void aZoomTakesOverTheStructuresAndTheSandInItsWindow() throws IOException {
        Path file = Files.createDirectories(root.resolve("zoom")).resolve("case.toml");
        Files.writeString(
                file,
                ZoomTemplate.propose(whole, null, new double[] {8, 0, 29, 8}, "0.5", "", file)
                        .text());
        Case zoom = CaseFile.read(file, List.of());
        Setup window = zoom.setup();
        assertEquals(Grains.quartz(0.0002), window.sediment().grains());
        assertNull(window.sediment().feed(), "a window has no inflow to feed");
        assertTrue(zoom.warnings().toString().contains("not carried over"), zoom.warnings()::toString);
        assertEquals(
                new Structures(
                        CaseFile.read(study, List.of()).setup().structures().decks(), List.of(), List.of()),
                window.structures());
        assertEquals(
                List.of("salt", "dye"),
                window.tracers().stream().map(Tracer::name).toList());
        String message = assertThrows(
                        InputException.class,
                        () -> ZoomTemplate.propose(whole, null, new double[] {8, 0, 34, 8}, "0.5", "", file))
                .getMessage();
        assertTrue(message.contains("\"bypass\" has only one end in the window"), message);
    }
}
