package org.thalweg.io.casefile;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.thalweg.io.casefile.Folder.assertRefused;
import static org.thalweg.io.casefile.Folder.assertSays;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.io.plan.Estimate;
import org.thalweg.io.plan.TerrainWarnings;
import org.thalweg.solver.setup.Grains;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.PagedRaster;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.setup.Table;

class SedimentTableTest {
    private static final String SAND = "[sediment]\nd50 = \"0.5 mm\"\n";

    private Folder folder;

    @BeforeEach
    void writeCase(@TempDir Path path) {
        folder = new Folder(path).append(SAND);
    }

    private Sediment read(String... overrides) {
        return folder.read(overrides).setup().sediment();
    }

    private static double thickness(Case study, double x, double y) {
        Grid grid = study.setup().grid();
        return study.setup()
                .sediment()
                .thickness()
                .at(grid.x().cellAt(x), grid.y().cellAt(y));
    }

    @Test
    void aSizeAloneIsADeepBedOfQuartz() {
        assertEquals(Sediment.of(Grains.quartz(0.0005)), read());
        assertEquals(List.of(), folder.read().warnings());
        assertEquals(
                Sediment.BedLoad.MEYER_PETER_MUELLER, read("sediment.d50=8 mm").bedLoad());
        assertNull(folder.append("").read().setup().sediment());
    }

    @Test
    void everyKeyIsReadInItsUnit() {
        folder.append(SAND + """
                d90 = "0.1 cm"
                density = "2.5 g/cm3"
                porosity = "35 %"
                repose = 30
                settling = "50 mm/s"
                bed_load = "meyer-peter-mueller"
                suspended = false
                thickness = "2 ft"
                feed = "equilibrium"
                acceleration = 0
                start = "2 min"
                """);
        Grains grains = new Grains(0.0005, 0.001, 2500, 35 * 0.01, 30, 0.05);
        assertEquals(
                new Sediment(
                        grains, Sediment.BedLoad.MEYER_PETER_MUELLER, false, new Raster.Constant(0.6096), null, 0, 120),
                read());
    }

    @Test
    void aFeedIsNoneOrARateOrARecordOfIt() {
        assertArrayEquals(new double[] {0}, read("sediment.feed=none").feed().y());
        assertEquals(0.02, read("sediment.feed=20 g/s").feed().at(9), 1e-12);
        folder.write("feed.csv", "time (min),Q (m3/s),load (t/d)\n0,12,0\n10,14,172.8\n");
        Table feed = read("sediment.feed=feed.csv").feed();
        assertEquals(1, feed.at(300), 1e-12);
        folder.write("feed.csv", "time,load (tons/day)\n0,0\n600,5\n");
        assertRefused(() -> read("sediment.feed=feed.csv"), "unit", "kg/s");
    }

    @Test
    void aBedWithoutRoughnessHasThatOfItsGrains() {
        assertEquals(Roughness.Law.MANNING, folder.read().setup().bedRoughness().law());
        Case study = folder.edit("manning = 0.03", SAND).read("sediment.d50=2 mm");
        assertEquals(
                new Roughness(Roughness.Law.SAND, new Raster.Constant(0.005)),
                study.setup().bedRoughness());
        assertSays(study.notes(), "ks = 2.5 d50 = 5 mm");
    }

    @Test
    void theBedIsDeepWhereItsThicknessHasNoValue() {
        folder.write("sand.asc", Folder.grid(10, 20, 1000, 2000, 1, (x, y) -> y < 2010 ? 0.5 : Double.NaN));
        Case study = folder.read("sediment.thickness=sand.asc");
        assertEquals(0.5, thickness(study, 1003, 2003));
        assertEquals(Sediment.DEEP, thickness(study, 1003, 2017));
        assertEquals(Sediment.DEEP, thickness(study, 1035, 2003));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void groundThatAnObstacleRaisesIsFixedAndThatBesideAPierIsNot(boolean subgrid) {
        Case study = folder.append(SAND + """
                        thickness = 3
                        [[obstacle]]
                        at = [1011, 2011]
                        diameter = 3.6
                        [[obstacle]]
                        polygon = [[1020, 2004], [1024.3, 2004], [1024.3, 2008], [1020, 2008]]
                        height = 0.2
                        [[obstacle]]
                        line = [[1031, 2000], [1031, 2020]]
                        width = 2
                        top = 99.9
                        """).read("terrain.subgrid=" + subgrid);
        assertEquals(3, thickness(study, 1013, 2011), "a column that the pier cuts");
        assertEquals(0, thickness(study, 1021, 2005));
        assertEquals(subgrid ? 0 : 3, thickness(study, 1025, 2005), "a column that the block only enters");
        assertEquals(3, thickness(study, 1019, 2005));
        assertEquals(0, thickness(study, 1031, 2001));
        assertEquals(3, thickness(study, 1031, 2019), "where the sill is buried");
    }

    @Test
    void onlyThePagesUnderObstaclesTakeRoom() {
        folder.append(SAND + "[[obstacle]]\nat = [1003, 2003]\ndiameter = 1\nheight = 0.2\n");
        assertEquals(
                1, ((PagedRaster) read("grid.dx=0.2").thickness()).pageNumbers().cardinality());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sediment.d50=16 | write "16 mm"
            sediment.d50=0 | sediment.d50 is 0. It must be from
            sediment.d90=0.2 mm | under the d50 of 0.5 mm
            sediment.density=2.65 | would not sink
            sediment.density=1000 | such as 2650
            sediment.porosity=40 | from 0 to 0.9
            sediment.repose=0.56 | from 5 to 89
            sediment.thickness=-1 | from 0 to
            sediment.acceleration=-1 | from 0 to
            sediment.bed_load=einstein | "van-rijn", "meyer-peter-mueller", "none"
            sediment.feed=equilibrum | "equilibrium", "none", or a series in kg/s
            sediment.feed=2 m3/s | kg/s
            bed.slip=true | no stress to move its sediment
            """)
    void nonsenseIsRefusedWithItsRemedy(String setting, String words) {
        assertRefused(() -> read(setting), words);
    }

    @Test
    void aTableNeedsItsSizeAndAFeedItsInflow() {
        folder.edit("manning = 0.03", "[sediment]");
        List<String> problems = CaseFile.inspect(folder.path(), List.of()).problems();
        assertEquals(1, problems.size());
        assertSays(problems, "case.toml:8:", "sediment.d50 is missing");
        assertRefused(() -> folder.lake("dem.asc", 2, "", "sediment.d50=1 mm", "sediment.feed=2"), "no [[inflow]]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sediment.d50=0.16 | write "0.16 mm"
            sediment.d50=0.03 mm | stick together
            sediment.d50=0.08 mm | holds from 0.1 mm to 2 mm. Check
            sediment.d50=5 mm; sediment.bed_load=van-rijn | Set sediment.bed_load to "meyer-peter-mueller"
            sediment.d50=0.2 mm; sediment.bed_load=meyer-peter-mueller | Set sediment.bed_load to "van-rijn"
            sediment.d50=40 mm | holds from 0.4 mm to 29 mm
            sediment.density=1350 | fitted to quartz
            sediment.d90=2 mm | armours
            sediment.porosity=0.7 | from 0.25 to 0.55
            sediment.repose=60 | from 25 to 45 degrees
            sediment.bed_load=none; sediment.suspended=false | can only slide
            sediment.start=600 | never moves
            sediment.acceleration=10; inflow.discharge=[[0, 5], [600, 12]] | the flow's time
            sediment.acceleration=10; sediment.feed=[[0, 0], [600, 1]] | the flow's time
            source.0.at=[1010, 2010]; source.0.discharge=1 | pass no sediment
            time.steady=1e-4 | still moving
            """)
    void whatTheLawsDoNotCoverIsWarnedOf(String settings, String words) {
        assertSays(folder.read(settings.split("; ")).warnings(), words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sediment.d50=0.1 mm",
                "sediment.d50=2 mm",
                "sediment.d50=0.02",
                "sediment.d90=1.5 mm",
                "sediment.d50=0.08 mm; sediment.bed_load=none",
                "sediment.density=1350; sediment.suspended=false",
                "sediment.acceleration=10",
                "inflow.discharge=[[0, 5], [600, 12]]"
            })
    void whatTheyCoverIsNot(String settings) {
        assertEquals(List.of(), folder.read(settings.split("; ")).warnings());
    }

    private List<Warning> terrainWarnings(String... overrides) {
        return TerrainWarnings.add(new Estimate(folder.read(overrides))).warnings();
    }

    @Test
    void aBankThatIsSteeperThanTheReposeIsFoundUnlessItIsFixed() {
        assertEquals(List.of(), terrainWarnings());
        folder.write(
                "dem.asc", Folder.grid(40, 20, 1000, 2000, 1, (x, y) -> 100 - (x - 1000) / 128 + (y > 2016 ? 2 : 0)));
        assertSays(terrainWarnings(), "at up to 45 degrees", ", 2017)", "thickness of 0");
        assertEquals(List.of(), terrainWarnings("sediment.repose=44"));
        folder.write("rock.asc", Folder.grid(40, 4, 1000, 2016, 1, (x, y) -> 0));
        assertEquals(List.of(), terrainWarnings("sediment.thickness=rock.asc"));
    }

    @Test
    void scourAtANamedObstacleTakesKEpsilonAndIsDoubtedWithout() {
        assertEquals(Physics.Turbulence.LES, folder.read().setup().physics().turbulence());
        folder.append(SAND + "[[obstacle]]\nname = \"pier\"\nat = [1003, 2002]\ndiameter = 1\n");
        Case fine = folder.read("grid.dx=0.125", "grid.dz=0.125");
        assertEquals(Physics.Turbulence.K_EPSILON, fine.setup().physics().turbulence());
        assertSays(fine.notes(), "its closure is k-epsilon");
        assertFalse(fine.warnings().toString().contains("scour"), fine.warnings()::toString);

        Case chosen = folder.read("grid.dx=0.5", "grid.dz=0.125", "physics.turbulence=les");
        assertEquals(Physics.Turbulence.LES, chosen.setup().physics().turbulence());
        assertTrue(chosen.warnings().toString().contains("about half"), chosen.warnings()::toString);
        assertTrue(chosen.warnings().toString().contains("Under 5 cells"), chosen.warnings()::toString);
    }
}
