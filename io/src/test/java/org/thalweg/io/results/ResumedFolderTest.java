package org.thalweg.io.results;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.io.InputException;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.casefile.Schedule;
import org.thalweg.io.crs.Crs;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Setup;
import ucar.nc2.NetcdfFile;

class ResumedFolderTest {
    private static final int END = 240;
    private final Case study = SkewReach.study();

    @TempDir
    Path folder;

    /** Readings every 20 s, and maps and volumes every 60 s, from one time to another, both included. */
    private static void write(ResultFolder results, int from, int to) {
        for (int time = from; time <= to; time++) {
            if (time % 20 == 0) {
                results.series(SkewReach.readings(time));
            }
            if (time % 60 == 0) {
                SkewReach.commit(results.maps(time), Quantity.MAPS, time, 32);
            }
            if (time % 60 == 0 && time > 0) {
                SkewReach.commit(results.volume(time, SkewReach.LAYERS), Quantity.VOLUME, time, 32);
            }
            if (time == END) {
                SkewReach.commit(results.mean(60, time, SkewReach.LAYERS), Quantity.MEAN, time, 32);
                results.summary(SkewReach.summary());
            }
        }
    }

    private Path run(String name, int until, boolean compressed) {
        try (ResultFolder results = SkewReach.open(folder.resolve(name), study, compressed)) {
            write(results, 0, until);
        }
        return folder.resolve(name);
    }

    private static void assertSameBytes(Path expected, Path actual) throws IOException {
        assertEquals(SkewReach.listing(expected), SkewReach.listing(actual));
        for (String name : SkewReach.listing(expected)) {
            assertEquals(-1, Files.mismatch(expected.resolve(name), actual.resolve(name)), name);
        }
    }

    @Test
    void anyRollBacksAndResumesEndInTheBytesOfAnUndisturbedRun() throws IOException {
        Path undisturbed = run("undisturbed", END, false);
        Random random = new Random(5);
        for (int trial = 0; trial < 6; trial++) {
            Path disturbed = folder.resolve("trial" + trial);
            ResultFolder results = SkewReach.open(disturbed, study, false);
            int next = 0;
            for (int fault = 0; fault < 4; fault++) {
                int reached = Math.min(END, next + random.nextInt(200));
                write(results, next, reached);
                if (random.nextBoolean()) {
                    SkewReach.send(results.maps(reached + 1), Quantity.MAPS, 7, 32, SkewReach.LAYERS);
                }
                int checkpoint = 30 * random.nextInt(reached / 30 + 1);
                if (random.nextBoolean()) {
                    results.rollBack(checkpoint);
                } else {
                    results.close();
                    results = ResultFolder.resume(disturbed, study, checkpoint, false);
                }
                next = checkpoint + (checkpoint < END ? random.nextInt(2) : 0);
            }
            write(results, next, END);
            results.close();
            assertSameBytes(undisturbed, disturbed);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void rollBackDropsWhatIsLaterAndKeepsTheRest(boolean compressed) throws IOException {
        Path run = run("run", END, compressed);
        Files.writeString(run.resolve("report.html"), "old");
        ResultFolder.resume(run, study, 130).close();
        assertEquals(
                List.of("maps.nc", "series.nc", "volumes/flow_000000.nc", "volumes/flow_000001.nc"),
                SkewReach.listing(run));
        try (NetcdfFile maps = SkewReach.read(run.resolve("maps.nc"));
                NetcdfFile series = SkewReach.read(run.resolve("series.nc"))) {
            assertArrayEquals(new double[] {0, 60, 120}, SkewReach.values(maps, "time"));
            SkewReach.assertFields(maps, Quantity.MAPS, SkewReach.LAYERS);
            assertArrayEquals(new double[] {0, 20, 40, 60, 80, 100, 120}, SkewReach.values(series, "time"));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 1, 20, 60, 130})
    void rollBackToBeforeTheStartWorksAfterAnyNumberOfRecords(int reached) throws IOException {
        Path disturbed = folder.resolve("disturbed");
        try (ResultFolder results = SkewReach.open(disturbed, study, false)) {
            write(results, 0, reached);
            results.rollBack(-1);
            write(results, 0, END);
        }
        assertSameBytes(run("undisturbed", END, false), disturbed);
    }

    @Test
    void volumesThatWereMovedAwayKeepTheirNumbers() throws IOException {
        Path run = run("run", 150, false);
        Files.move(run.resolve("volumes"), folder.resolve("archive"));
        try (ResultFolder results = ResultFolder.resume(run, study, 150)) {
            write(results, 150, 180);
        }
        assertEquals(List.of("flow_000002.nc"), SkewReach.listing(run.resolve("volumes")));
    }

    private void assertRefused(Path run, Case other, double time, String cause) throws IOException {
        List<String> before = SkewReach.listing(run);
        byte[] series = Files.readAllBytes(run.resolve("series.nc"));
        String message = assertThrows(InputException.class, () -> ResultFolder.resume(run, other, time))
                .getMessage();
        assertTrue(message.contains(cause), message);
        assertEquals(before, SkewReach.listing(run));
        assertArrayEquals(series, Files.readAllBytes(run.resolve("series.nc")));
    }

    @Test
    void anotherCaseIsRefusedAndNothingIsLost() throws IOException {
        Path run = run("run", END, false);
        Grid grid = study.setup().grid();
        Grid shifted =
                new Grid(Axis.uniform(SkewReach.WEST + 1, 2, SkewReach.NX, false), grid.y(), Layers.uniform(0.25));
        assertRefused(run, with(Setup.on(shifted, study.setup().bed()).build()), 60, "in its grid");
        assertRefused(run, with(Setup.on(grid, new Raster.Constant(1445)).build()), 60, "in its terrain");
        assertRefused(run, with(Setup.on(grid, study.setup().bed()).build()), 60, "series.nc: the case differs");
        assertRefused(run, Case.of("", study.setup(), Schedule.until(END), study.crs()), 60, "in its start date");
    }

    @Test
    void runThatBeganWithoutKnowingItsCoordinateSystemGoesOn() {
        Path run = folder.resolve("run");
        try (ResultFolder results = SkewReach.open(run, SkewReach.study(Crs.NONE, Layers.uniform(0.25)), false)) {
            write(results, 0, 60);
        }
        try (ResultFolder results = ResultFolder.resume(run, study, 60)) {
            write(results, 61, 120);
        }
        try (ResultFile maps = ResultFile.open(run.resolve("maps.nc"))) {
            assertArrayEquals(new double[] {0, 60, 120}, maps.read("time"));
        }
    }

    private Case with(Setup setup) {
        return Case.of("", setup, study.schedule(), study.crs());
    }

    @Test
    void mapsThatDoNotLeadUpToTheCheckpointAreRefused() throws IOException {
        Path run = run("run", END, false);
        Path maps = run.resolve("maps.nc");
        byte[] whole = Files.readAllBytes(maps);
        Files.write(maps, Arrays.copyOf(whole, whole.length - 1000));
        assertRefused(run, study, 200, "cut short");
        Files.copy(run("early", 60, false).resolve("maps.nc"), maps, StandardCopyOption.REPLACE_EXISTING);
        assertRefused(run, study, 200, "ends at 60.0 s, but the checkpoint is at 200.0 s");
        Files.writeString(maps, "not a result");
        assertRefused(run, study, 200, "not NetCDF");
        Files.delete(maps);
        assertRefused(run, study, 200, "is missing");
    }
}
