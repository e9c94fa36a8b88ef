package org.thalweg.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.thalweg.io.casefile.Folder.assertRefused;
import static org.thalweg.io.casefile.Folder.assertSays;
import static org.thalweg.io.casefile.Folder.bedAt;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.io.plan.Estimate;
import org.thalweg.io.plan.SetupMap;
import org.thalweg.io.plan.TerrainWarnings;

/** A valley of 300 x 80 m, whose river runs east along y = 40 on a slope of 1:1000, and what can be wrong with its survey. */
class TerrainWarningsTest {
    private static final String CASE = """
            terrain.file = "dem.asc"
            grid = { dx = 2, depth_averaged = true }
            bed.manning = 0.03
            inflow = [{ name = "top", line = [[0, 20], [0, 60]], discharge = 10 }]
            outflow = [{ line = [[300, 20], [300, 60]], level = 100.9 }]
            time.end = 60
            """;

    @TempDir
    private Path path;

    private static double floor(double x) {
        return 100 - x / 1000;
    }

    /** A parabolic channel 2 m deep and 24 m wide between floodplains, all with bumps of a few centimetres. */
    private static double valley(double x, double y) {
        double aside = Math.abs(y - 40);
        double bumps = 0.06 * Math.sin(x * x + 7 * y * y);
        return floor(x) + bumps + (aside < 12 ? 2 * aside * aside / 144 : 2 + 0.03 * (aside - 12));
    }

    private static double road(double x, double y) {
        return Math.max(valley(x, y), 103 - 0.5 * Math.max(0, Math.abs(x - 150) - 4));
    }

    private Case read(DoubleBinaryOperator survey, String more, String... overrides) {
        Folder folder = new Folder(path);
        folder.write("dem.asc", Folder.grid(150, 40, 0, 0, 2, survey));
        folder.write("case.toml", CASE + more);
        return TerrainWarnings.add(new Estimate(folder.read(overrides)));
    }

    private static Warning only(Case study, double x, double y, double within, String... words) {
        assertEquals(1, study.warnings().size(), study.warnings().toString());
        Warning warning = study.warnings().get(0);
        assertSays(warning.text(), words);
        assertEquals(0, Math.hypot(warning.place().x() - x, warning.place().y() - y), within, warning.text());
        return warning;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 10, 200})
    void poolsAndRifflesAreNoEmbankment(double discharge) {
        Case study = read((x, y) -> valley(x, y) + 0.5 * Math.sin(x / 20), "", "inflow.discharge=" + discharge);
        assertEquals(List.of(), study.warnings());
    }

    @ParameterizedTest
    @CsvSource({"100.5, 1", "101.5, 0"})
    void aSillInTheBedDamsOnlyALowerTailwater(double tailwater, int warnings) {
        DoubleBinaryOperator sill = (x, y) -> Math.max(valley(x, y), Math.abs(x - 150) < 3 ? 101 : 0);
        assertEquals(
                warnings,
                read(sill, "", "outflow.level=" + tailwater, "inflow.discharge=1")
                        .warnings()
                        .size());
    }

    @Test
    void aDrawnCanalIsNoWaterSurface() {
        Case study = read((x, y) -> floor(x) + Math.max(0, Math.abs(y - 40) - 12) / 4, "");
        assertEquals(List.of(), study.warnings());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.8})
    void aRoadAcrossTheValleyIsFoundAndMarked(double skew) {
        Case study = read((x, y) -> road(x + skew * (y - 40), y), "");
        only(study, 150, 40, 8, "The bed rises 3.", "dammed to 103 m", "[[cut]]");
        assertSays(SetupMap.of(study, null), ">warning 1<", "<title>The bed rises");
    }

    @Test
    void aBridgeDeckIsFoundThoughWaterCanGoRoundIt() {
        Case study = read((x, y) -> Math.abs(x - 150) < 4 && Math.abs(y - 40) < 16 ? 104 : valley(x, y), "");
        only(study, 150, 40, 12, "The bed rises 2.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "line = [[135, 41], [165, 41]]\nwidth = 10",
                "polygon = [[135, 35], [165, 35], [165, 45], [135, 45]]",
                "line = [[135, 41], [165, 41]]\nbottom = 99.85"
            })
    void aCutOpensTheRoad(String keys) {
        Case study = read(TerrainWarningsTest::road, "[[cut]]\n" + keys);
        assertEquals(List.of(), study.warnings());
        assertEquals(floor(150), bedAt(study, 151, 41), 0.08);
        assertEquals(103, bedAt(study, 151, 51), 1e-6);
    }

    @ParameterizedTest
    @CsvSource({"true, 0", "false, 1"})
    void aGapOfOnePixelOpensTheRoadOnlyWithSubgridTerrain(boolean subgrid, int warnings) {
        Case study =
                read((x, y) -> y == 41 ? valley(x, y) : road(x, y), "", "grid.dx=10", "terrain.subgrid=" + subgrid);
        assertEquals(warnings, study.warnings().size(), study.warnings()::toString);
    }

    @Test
    void anEmbankmentOfOnePixelIsFoundOnCellsOfFive() {
        only(read((x, y) -> x == 153 ? 104 : valley(x, y), "", "grid.dx=10"), 153, 40, 8, "dammed to 104 m");
    }

    @Test
    void aCutFallsStraightBetweenItsEndsAndAPierStandsInIt() {
        Case study = read(
                (x, y) -> Math.abs(x - 150) < 10 ? 110 : 100 - x / 50,
                "[[cut]]\nline = [[131, 41], [171, 41]]\nwidth = 12\n[[obstacle]]\nat = [151, 37]\ndiameter = 1\nheight = 2");
        assertEquals(100 - 145 / 50.0, bedAt(study, 145, 45), 1e-4);
        assertEquals(102 - 151 / 50.0, bedAt(study.withoutSurvey(), 151, 37), 1e-4);
        assertEquals(100 - 151 / 50.0 + 2 * Math.PI / 16, bedAt(study, 151, 37), 0.02);
    }

    @Test
    void aCutThatLowersNothingOrHasNoBottomIsRefused() {
        assertRefused(
                () -> read(TerrainWarningsTest::valley, "[[cut]]\nline = [[10, 40], [30, 40]]\nbottom = 105"),
                "the cut changes nothing");
        assertRefused(() -> read(TerrainWarningsTest::valley, "[[cut]]\nline = [[-50, 40], [30, 40]]"), "Add bottom");
    }

    @Test
    void anObstacleUnderTheRoadPointsToTheCut() {
        Case study = read(TerrainWarningsTest::road, "[[obstacle]]\nline = [[130, 41], [170, 41]]\ntop = 99.9");
        assertEquals(2, study.warnings().size());
        assertSays(study.warnings().get(0).text(), "3.1 m under the bed", "next to nothing", "[[cut]]");
    }

    @Test
    void aChannelWithoutDataIsFoundAtItsLinesAndBetweenThem() {
        DoubleBinaryOperator survey = (x, y) -> Math.abs(y - 40) < 8 ? Double.NaN : valley(x, y);
        List<Warning> warnings = read(survey, "").warnings();
        assertSays(warnings.get(0).text(), "inflow \"top\" has no terrain under 16 of its 40 m, around (0, 40)");
        assertSays(warnings.get(1).text(), "outflow");
        assertEquals(
                List.of(),
                read(survey, "[[cut]]\nline = [[0, 40], [300, 40]]\nwidth = 16\nbottom = 99.7").warnings().stream()
                        .filter(warning -> !warning.text().contains("as flat as water"))
                        .toList());
        Case inside = read((x, y) -> Math.abs(x - 150) < 100 ? survey.applyAsDouble(x, y) : valley(x, y), "");
        assertTrue(inside.warnings().toString().contains("both banks fall into a void"), inside.warnings()::toString);
    }

    @Test
    void zerosAreAPitAndTheAdviceRemovesIt() {
        DoubleBinaryOperator survey = (x, y) -> x > 100 && x < 160 && y > 66 ? 0 : valley(x, y);
        only(
                read(survey, ""),
                130,
                73,
                30,
                "pit of 210 columns",
                "at 0 m",
                "about 102.",
                "add nodata = 0 under [terrain]");
        assertEquals(List.of(), read(survey, "", "terrain.nodata=0").warnings());
    }

    @ParameterizedTest
    @CsvSource({"-20, pit", "25, spike"})
    void aStrayPixelInTheRiverIsFound(double error, String kind) {
        Warning warning = only(read((x, y) -> valley(x, y) + (x == 91 && y == 43 ? error : 0), ""), 91, 43, 0, kind);
        assertTrue(!warning.text().contains("nodata"), warning.text());
    }

    @Test
    void aSurveyOfTheWatersSurfaceIsFound() {
        Case study = read((x, y) -> Math.max(valley(x, y), floor(x) + 1.2), "");
        only(study, 150, 40, 150, "as flat as water");
    }

    @Test
    void aDischargeThatTheValleyCannotHoldIsFound() {
        only(read(TerrainWarningsTest::valley, "", "inflow.discharge=3530"), 150, 40, 15, "3530 m3/s", "unit");
    }

    @ParameterizedTest
    @CsvSource({
        "river-bend, 1, 40",
        "green-river, 2, 241",
        "green-river, 8, 30",
        "inn, 4, 35",
        "inn, 10, 101",
        "inn, 4, 1130"
    })
    void theBundledCasesRaiseNoWarning(String name, double dx, double discharge) {
        assumeTrue(name.equals("river-bend") || System.getenv("THALWEG_DATA") != null, "THALWEG_DATA is not set");
        Case study =
                CaseFile.read(Path.of("..", "cases", name), List.of("grid.dx=" + dx, "inflow.discharge=" + discharge));
        assertEquals(List.of(), TerrainWarnings.add(new Estimate(study)).warnings());
    }
}
