package org.thalweg.io.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.io.InputException;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.casefile.Schedule;
import org.thalweg.io.crs.Crs;
import org.thalweg.io.results.Formula;
import org.thalweg.io.results.ResultFolder;
import org.thalweg.solver.result.LayerRange;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Section;
import org.thalweg.solver.setup.Setup;

/** What the report works out from the results, against the closed forms of {@link QuarterBend}. */
class ReportContentsTest {
    private static final Layers LAYERS = Layers.uniform(0.25);
    private static final Crs FEET = new Crs(0, "", "", List.of(), 0.3048);

    @TempDir
    Path folder;

    private Contents read() {
        return Contents.read(folder, new MapAnimation(), null);
    }

    private static Case basin(int columns, int rows) {
        Grid grid = new Grid(Axis.uniform(0, 1, columns, false), Axis.uniform(0, 1, rows, false), Layers.single());
        return Case.of("", Setup.on(grid, new Raster.Constant(0)).build(), Schedule.until(10), Crs.NONE);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void longProfileFollowsTheDeepestLineAndHasItsLengthInMetres(boolean feet) {
        Crs crs = feet ? FEET : Crs.NONE;
        QuarterBend.run(folder, QuarterBend.study(LAYERS, crs), true);
        Profile profile = read().profile();
        int last = profile.x().length - 1;
        for (int n = 0; n <= last; n++) {
            double x = profile.x()[n] * crs.metresPerUnit();
            double y = profile.y()[n] * crs.metresPerUnit();
            assertEquals(QuarterBend.RADIUS, Math.hypot(x - QuarterBend.WEST, y - QuarterBend.SOUTH), 5);
            assertEquals(QuarterBend.level(60, x, y), profile.levels().get(1)[n], 1e-9);
        }
        double fall = profile.levels().get(0)[0] - profile.levels().get(0)[last];
        assertTrue(fall > 0.28, "it runs downstream, from end to end: " + fall);
        assertEquals(0.2 / QuarterBend.RADIUS, fall / profile.distance()[last], 0.02 * 0.2 / QuarterBend.RADIUS);
    }

    /** Square to the flow and drawn from either bank, and then 30 degrees askew. */
    @ParameterizedTest
    @CsvSource({"45, true", "225, false", "75, true"})
    void sectionLooksDownstreamAndShowsOnlyTheTrueSpiral(double degrees, boolean finished) {
        double x = QuarterBend.WEST + QuarterBend.RADIUS / Math.sqrt(2);
        double y = QuarterBend.SOUTH + QuarterBend.RADIUS / Math.sqrt(2);
        double dx = 45 * Math.cos(Math.toRadians(degrees));
        double dy = 45 * Math.sin(Math.toRadians(degrees));
        QuarterBend.run(
                folder,
                QuarterBend.study(LAYERS, Crs.NONE, new Section("apex", Line.of(x - dx, y - dy, x + dx, y + dy))),
                finished);
        CrossSection cut = read().sections().get(0);
        assertArrayEquals(new double[] {60, finished ? 120 : 60}, cut.span());
        CrossSection.Vertical middle = cut.verticals().get(cut.verticals().size() / 2);
        double skew = Math.abs(Math.cos(Math.toRadians(degrees - 45)));
        int wet = 0;
        for (int k = 0; k < middle.through().length; k++) {
            double height =
                    ((cut.planes()[k] + cut.planes()[k + 1]) / 2 - middle.bed()) / (middle.level() - middle.bed());
            assertEquals(height <= 0 || height >= 1, Float.isNaN(middle.through()[k]));
            if (height > 0 && height < 1) {
                wet++;
                assertEquals(skew * QuarterBend.SPIRAL * (2 * height - 1), middle.lateral()[k], 0.002);
                assertEquals(skew * QuarterBend.TURNING * QuarterBend.RADIUS, middle.through()[k], 0.1);
            }
        }
        assertTrue(wet >= 8);
        CrossSection.Vertical inner = cut.verticals().get(cut.verticals().size() / 4);
        assertTrue(inner.upward()[9] > 0, "water rises at the inner bank, which is the left one");
    }

    @Test
    void caseWithoutSectionsGetsThreeFromBankToBankThatCarryTheDischarge() {
        QuarterBend.run(folder, QuarterBend.study(Layers.single(), Crs.NONE), true);
        List<CrossSection> cuts = read().sections();
        assertEquals(
                List.of("A", "B", "C"), cuts.stream().map(CrossSection::name).toList());
        double depth = 2.15;
        double discharge = QuarterBend.TURNING * QuarterBend.RADIUS * 4 / 3 * depth * Math.sqrt(depth / 0.005);
        for (CrossSection cut : cuts) {
            double sum = cut.verticals().stream()
                    .filter(vertical -> vertical.level() > vertical.bed())
                    .mapToDouble(
                            vertical -> vertical.through()[0] * (vertical.level() - vertical.bed()) * cut.spacing())
                    .sum();
            assertEquals(discharge, sum, 0.03 * discharge);
        }
    }

    @Test
    void verticalSliceIsCutAlongItsLengthWithItsWholeFlow() {
        Grid grid = new Grid(Axis.uniform(0, 1, 1, false), Axis.uniform(0, 0.5, 40, false), LAYERS);
        Case study = Case.of("", Setup.on(grid, new Raster.Constant(0)).build(), Schedule.until(10), Crs.NONE);
        Formula flow = (quantity, time, x, y, z) -> switch (quantity) {
            case LEVEL -> 1;
            case V, VBAR -> -y * z;
            case W -> z * z / 2;
            default -> 0;
        };
        LayerRange layers = new LayerRange(0, 4);
        try (ResultFolder results = ResultFolder.open(folder, study, false)) {
            flow.commit(results.maps(0), Product.MAPS, study, 0, layers);
            flow.commit(results.volume(0, layers), Product.VOLUME, study, 0, layers);
        }
        CrossSection cut = read().sections().get(0);
        assertEquals(40, cut.verticals().size());
        CrossSection.Vertical last = cut.verticals().get(39);
        assertArrayEquals(
                new float[] {-19.75f * 0.875f, -19.75f * 0.875f, 0.875f * 0.875f / 2},
                new float[] {last.through()[3], last.lateral()[3], last.upward()[3]});
    }

    @Test
    void oneFastColumnIsFoundEvenWhereTheMapsAreThinned() {
        Formula jet = (quantity, time, x, y, z) -> switch (quantity) {
            case LEVEL -> 1;
            case U_SURFACE -> x == 100.5 && y == 200.5 ? 8 : 1;
            case UBAR, V_SURFACE -> 0;
            default -> x == 100.5 && y == 200.5 ? 0.125 : 1;
        };
        jet.writeMaps(folder, basin(400, 400), 0);
        Contents contents = read();
        assertEquals(2, contents.plan().stride());
        assertEquals(
                new StepLimit.Spot(100.5, 200.5, 0.125, 1, 0.125),
                contents.limit().spots().get(0));
    }

    @Test
    void longRunKeepsItsFirstAndLastMapAndEveryPeak() {
        Formula still = (quantity, time, x, y, z) -> quantity == Quantity.LEVEL ? 1 : 0;
        still.writeMaps(
                folder, basin(3, 2), IntStream.range(0, 100).asDoubleStream().toArray());
        List<MapAnimation.MapFrame> frames = read().frames();
        assertEquals(51, frames.size());
        assertEquals(
                List.of(0.0, 2.0, 98.0, 99.0),
                IntStream.of(0, 1, 49, 50)
                        .mapToObj(n -> frames.get(n).span()[0])
                        .toList());

        double[] level = new double[100_000];
        level[31_415] = 7;
        level[31_416] = -3;
        level[60_001] = Double.NaN;
        SeriesCurves.NamedCurve curve = SeriesCurves.NamedCurve.thinned(
                "", IntStream.range(0, level.length).asDoubleStream().toArray(), level);
        assertTrue(curve.x().length < 3000);
        assertArrayEquals(
                new double[] {7, -3, Double.NaN},
                Arrays.stream(curve.y()).filter(y -> y != 0).toArray());
    }

    private LevelErrors compare(String table) throws IOException {
        ObservedLevels observed = ObservedLevels.read(Files.writeString(folder.resolve("marks.csv"), table));
        return Contents.read(folder, new MapAnimation(), observed).errors();
    }

    @Test
    void observedLevelsMeetTheMeanOfTheNearestWater() throws IOException {
        QuarterBend.run(folder, QuarterBend.study(LAYERS, Crs.NONE), true);
        double inside = QuarterBend.level(90, 644_091, 4_472_041);
        double edge = QuarterBend.level(90, 644_119, 4_472_001);
        LevelErrors errors = compare(String.format(
                Locale.ROOT,
                "x,y,wse%n644091,4472041,%.9f%n644126,4472001,%.9f%n644001,4472001,1447%n",
                inside - 0.03,
                edge + 0.04));
        assertEquals(-0.005, errors.bias(), 1e-8);
        assertEquals(0.05 / Math.sqrt(2), errors.rms(), 1e-8);
        assertEquals(
                List.of(0.0, 7.0, Double.NaN),
                errors.rows().stream().map(LevelErrors.Comparison::away).toList());
        String message = assertThrows(InputException.class, () -> compare("x,y,wse\n4472041,644091,1447\n"))
                .getMessage();
        assertTrue(message.contains("terrain's coordinates"), message);
        assertNull(read().errors());
    }

    @Test
    void levelsOnATerrainInFeetMustNameTheirUnit() throws IOException {
        QuarterBend.run(folder, QuarterBend.study(Layers.single(), FEET), false);
        double level = QuarterBend.level(120, 644_091, 4_472_041) - 0.25;
        String row =
                String.format(Locale.GERMANY, "%.3f;%.3f;%.6f%n", 644_091 / 0.3048, 4_472_041 / 0.3048, level / 0.3048);
        assertEquals(0.25, compare("Easting;Northing;Stage (ft)\n" + row).bias(), 1e-6);
        String message = assertThrows(InputException.class, () -> compare("x;y;level\n" + row))
                .getMessage();
        assertTrue(message.contains("have no unit"), message);
    }

    @Test
    void liveReportWaitsItsTurnAndNeverStopsTheRun() throws IOException {
        QuarterBend.run(folder, QuarterBend.study(LAYERS, Crs.NONE), false);
        Path page = folder.resolve("report.html");
        List<String> notices = new ArrayList<>();
        long[] seconds = {0};
        // Each look at this clock takes a second, so a report seems to take one.
        LiveReport live = new LiveReport(folder, notices::add, () -> TimeUnit.SECONDS.toNanos(seconds[0]++));
        live.refresh();
        assertFalse(Files.exists(page));
        seconds[0] = 30;
        live.refresh();
        assertTrue(Files.deleteIfExists(page));
        seconds[0] = 120;
        live.refresh();
        assertFalse(Files.exists(page));
        seconds[0] = 140;
        live.refresh();
        String whole = Files.readString(page);

        Files.writeString(folder.resolve("series.nc"), "spoilt");
        live.finish();
        live.finish();
        assertEquals(1, notices.size());
        assertTrue(notices.get(0).contains("series.nc: cannot be read"), notices.get(0));
        assertEquals(whole, Files.readString(page));
    }
}
