package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.solver.model.Solver;
import org.thalweg.solver.parallel.Link;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.result.SedimentReadings;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Box;
import org.thalweg.solver.setup.Deck;
import org.thalweg.solver.setup.Grains;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Inlet;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.PagedRaster;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupBuilder;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Survey;
import org.thalweg.solver.setup.Table;
import org.thalweg.solver.setup.Tracer;

class SedimentTest {
    private static final Grains SAND = Grains.quartz(0.001);
    private static final double REPOSE = Math.tan(Math.toRadians(SAND.repose()));

    /** Water 1 m deep, periodic both ways, that starts in uniform flow at an angle to x. */
    private static SetupBuilder uniform(double dz, double frictionVelocity, double degrees, double roughness) {
        Grid grid = new Grid(Axis.uniform(0, 2, 8, true), Axis.uniform(0, 2, 8, true), Runs.layers(dz));
        double x = Math.cos(Math.toRadians(degrees));
        double y = Math.sin(Math.toRadians(degrees));
        double slope = frictionVelocity * frictionVelocity / GRAVITY;
        double speed = frictionVelocity * plus(roughness, frictionVelocity);
        return Setup.on(grid, new Raster.Constant(0))
                .bedRoughness(Roughness.sand(roughness))
                .physics(new Physics(Physics.Turbulence.LES, 1e-6, slope * x, slope * y))
                .start(Runs.moving(new Raster.Constant(1), speed * x, speed * y, 0));
    }

    /** The log law's mean over 1 m. */
    private static double plus(double roughness, double frictionVelocity) {
        return Math.log(1 / (Math.E * (roughness / 30 + 1e-6 / (8 * frictionVelocity)))) / 0.41;
    }

    /** kg/s/m, for 1 mm of quartz, whose D* is 25.3. */
    private static double formula(Sediment.BedLoad law, double grainVelocity) {
        double shields = grainVelocity * grainVelocity / (1.65 * GRAVITY * 0.001);
        double scale = 2650 * Math.sqrt(1.65 * GRAVITY * 1e-9);
        return scale
                * (law == Sediment.BedLoad.VAN_RIJN
                        ? 0.053 * Math.pow(shields / (0.013 * Math.pow(25.3, 0.29)) - 1, 2.1) / Math.pow(25.3, 0.3)
                        : 8 * Math.pow(shields - 0.047, 1.5));
    }

    private static void runTo(Simulation run, double time) {
        Runs.runTo(run, time);
        assertEquals(0, run.readings().sediment().error(), 1e-10, "the sediment's ledger");
    }

    @ParameterizedTest
    @CsvSource({"0, 0, VAN_RIJN", "0, 30, MEYER_PETER_MUELLER", "0.1, 45, VAN_RIJN", "0.1, 200, MEYER_PETER_MUELLER"})
    void aLevelBedCarriesItsFormulasLoadAtAnyAngle(double dz, double degrees, Sediment.BedLoad law) {
        Sediment sediment = Sediment.of(SAND).withLoads(law, true).accelerated(20, 0);
        try (Simulation run = Runs.start(
                uniform(dz, 0.04, degrees, SAND.roughness()).sediment(sediment).build())) {
            runTo(run, 200);
            double x = Runs.map(run, Quantity.BED_LOAD_X).at(3, 4);
            double y = Runs.map(run, Quantity.BED_LOAD_Y).at(3, 4);
            double load = formula(law, 0.04);
            assertEquals(load * Math.cos(Math.toRadians(degrees)), x, 0.03 * load);
            assertEquals(load * Math.sin(Math.toRadians(degrees)), y, 0.03 * load);
            assertEquals(
                    Runs.map(run, Quantity.BED_CHANGE).at(0, 0),
                    Runs.map(run, Quantity.BED_CHANGE).at(5, 2),
                    1e-7);
        }
    }

    @Test
    void ripplesTakeTheirShareOfTheStress() {
        try (Simulation run =
                Runs.start(uniform(0, 0.06, 0, 0.1).sediment(Sediment.of(SAND)).build())) {
            runTo(run, 200);
            double load = formula(Sediment.BedLoad.VAN_RIJN, 0.06 * plus(0.1, 0.06) / plus(0.0045, 0.06));
            assertEquals(load, Runs.map(run, Quantity.BED_LOAD_X).at(3, 4), 0.03 * load);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1})
    void aBedUnderTheThresholdDoesNotMove(double dz) {
        // The threshold of 1 mm is at 0.0232 m/s.
        Sediment sediment = Sediment.of(SAND).accelerated(1e4, 0);
        try (Simulation run = Runs.start(
                uniform(dz, 0.0225, 20, SAND.roughness()).sediment(sediment).build())) {
            runTo(run, 100);
            assertEquals(0, Runs.map(run, Quantity.BED_CHANGE).largest());
            assertEquals(0, Runs.map(run, Quantity.BED_LOAD_X).largest());
        }
    }

    /** Uniform flow 1 m deep, from an inflow to an outflow 96 m on. */
    private static SetupBuilder reach(double dz, double frictionVelocity, Sediment sediment) {
        double roughness = sediment.grains().roughness();
        double speed = frictionVelocity * plus(roughness, frictionVelocity);
        return Setup.on(Runs.grid(48, 2, 2, Runs.layers(dz)), new Raster.Constant(0))
                .bedRoughness(Roughness.sand(roughness))
                .wallRoughness(Roughness.SLIP)
                .physics(new Physics(Physics.Turbulence.LES, 1e-6, frictionVelocity * frictionVelocity / GRAVITY, 0))
                .start(Runs.moving(new Raster.Constant(1), speed, 0, 0))
                .add(new Inflow("in", Line.of(0, 0, 0, 4), Table.constant(4 * speed)))
                .add(new Outflow("out", Line.of(96, 0, 96, 4), new Outflow.Level(Table.constant(1))))
                .sediment(sediment);
    }

    @ParameterizedTest
    @CsvSource({"0, 0.001", "0.1, 0.001", "0, 0.0002", "0.1, 0.0002"})
    void anEquilibriumFeedKeepsALevelBed(double dz, double d50) {
        Sediment fed = Sediment.of(Grains.quartz(d50)).accelerated(50, 200);
        try (Simulation run = Runs.start(reach(dz, 0.04, fed).build())) {
            runTo(run, 500);
            SedimentReadings ledger = run.readings().sediment();
            assertEquals(ledger.in(), ledger.out(), 0.05 * ledger.in());
            assertTrue(ledger.in() > 1000, "kg: " + ledger.in());
            assertEquals(0, Runs.map(run, Quantity.BED_CHANGE).largest(), 0.005);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1})
    void aGivenFeedEntersAndTheSurplusSettles(double dz) {
        Table rising = new Table(new double[] {0, 100}, new double[] {1, 3});
        Sediment fed = Sediment.of(Grains.quartz(0.0002)).withFeed(rising).accelerated(10, 0);
        try (Simulation run = Runs.start(reach(dz, 0.03, fed).build())) {
            runTo(run, 100);
            assertEquals(10 * 100 * 2, run.readings().sediment().in(), 0.01);
            assertTrue(Runs.map(run, Quantity.BED_CHANGE).at(1, 0) > 0.001);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1})
    void withoutFeedTheBedWearsDownToItsFloorAndATracerIsKept(double dz) {
        Sediment thin = Sediment.of(Grains.quartz(0.0004))
                .withFeed(Table.constant(0))
                .withThickness(new Raster.Constant(0.12))
                .accelerated(200, 0);
        Setup plain = reach(dz, 0.045, thin).build();
        Setup setup = Setup.on(plain.grid(), plain.bed())
                .bedRoughness(plain.bedRoughness())
                .wallRoughness(Roughness.SLIP)
                .physics(plain.physics())
                .start(plain.start())
                .sediment(thin)
                .add(new Inflow(
                        "in",
                        Line.of(0, 0, 0, 4),
                        plain.inflows().get(0).discharge(),
                        new Inlet(0, Inlet.Eddies.NONE, 0, Double.POSITIVE_INFINITY, null, Table.constant(7))))
                .add(plain.outflows().get(0))
                .tracer(new Tracer(new Raster.Constant(7), Table.constant(0), 0, 0, 7))
                .build();
        try (Simulation run = Runs.start(setup)) {
            runTo(run, 150);
            assertEquals(0, run.readings().sediment().in(), 1e-6);
            assertEquals(-0.12, Runs.map(run, Quantity.BED_CHANGE).at(0, 0), 1e-4);
            assertTrue(Runs.map(run, Quantity.BED_CHANGE).largest() <= 0.12 + 1e-8);
            assertEquals(
                    7, Runs.values(run, Product.VOLUME, Quantity.CONCENTRATION).at(1, 0, dz > 0 ? -1 : 0), 1e-4);
        }
    }

    /** With a parabolic diffusivity the slowest mode of a column that only loses sand decays at w (1 + Z) / h. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.2, 0.025})
    void sandSettlesAtOneRateOnAnyLayers(double dz) {
        Sediment lost = Sediment.of(new Grains(0.0001, 0.00015, 2650, 0.4, 32, 0.008))
                .withLoads(Sediment.BedLoad.NONE, true)
                .withThickness(new Raster.Constant(0))
                .withFeed(Table.constant(1))
                .accelerated(0, 0);
        try (Simulation run = Runs.start(reach(dz, 0.04, lost).build())) {
            runTo(run, 250);
            Runs.Gridded load = Runs.map(run, Quantity.SUSPENDED_LOAD_X);
            double rate = Math.log(load.at(30, 0) / load.at(45, 0))
                    / 30
                    * Runs.map(run, Quantity.UBAR).at(35, 0);
            double expected = 0.008 * (1 + 0.008 / (0.41 * 0.04));
            assertEquals(expected, rate, 0.08 * expected);
        }
    }

    /** The bank's top is dry, and reaches into tiles that no water needs. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25})
    void aBankSlidesToTheAngleOfRepose(double dz) {
        Grid grid = Runs.grid(48, 4, 0.25, Runs.layers(dz));
        Survey survey = Survey.of(grid, 2, (x, y) -> x < 7 ? 0 : 2);
        Setup setup = Setup.on(grid, survey)
                .start(Start.still(new Raster.Constant(0.6)))
                .sediment(Sediment.of(SAND))
                .build();
        try (Simulation run = Solver.start(setup, Link.ALONE, new Layout(16, 1), seconds -> {})) {
            runTo(run, 80);
            Runs.Gridded change = Runs.map(run, Quantity.BED_CHANGE);
            for (int i = 0; i < 48; i++) {
                double expected = Math.max(0, Math.min(2, 1 + REPOSE * (grid.x().centre(i) - 7)));
                assertEquals(expected, setup.bed().at(i, 1) + change.orZero(i, 1), 0.04, "column " + i);
            }
        }
    }

    @Test
    void aHeapSlidesIntoARoundCone() {
        Grid grid = Runs.grid(32, 32, 0.1, Layers.single());
        Raster bed = Raster.of(grid, (x, y) -> Math.max(Math.abs(x - 1.6), Math.abs(y - 1.6)) < 0.3 ? 1 : 0);
        Setup setup = Setup.on(grid, bed)
                .start(Start.still(new Raster.Constant(3)))
                .sediment(Sediment.of(SAND))
                .build();
        try (Simulation run = Runs.start(setup)) {
            runTo(run, 8);
            double height = Math.cbrt(3 * 0.36 * REPOSE * REPOSE / Math.PI);
            for (int[] at : new int[][] {{20, 16}, {19, 19}, {11, 13}, {16, 10}}) {
                double radius =
                        Math.hypot(grid.x().centre(at[0]) - 1.6, grid.y().centre(at[1]) - 1.6);
                assertEquals(
                        height - REPOSE * radius,
                        Runs.map(run, Quantity.BED_CHANGE).at(at[0], at[1]),
                        0.03);
            }
        }
    }

    /** By HEC-18 (Arneson et al. 2012), the gap under a deck grows to the approach's depth plus a zone of separation. */
    @Test
    void theBedUnderADeckScours() {
        Sediment sediment = Sediment.of(SAND).accelerated(300, 30);
        Deck deck = new Deck(
                "deck", List.of(new Point(40, -1), new Point(52, -1), new Point(52, 5), new Point(40, 5)), 0.7, 2);
        try (Simulation run = Runs.start(reach(0.1, 0.032, sediment).add(deck).build())) {
            runTo(run, 700);
            double scour = 1 + 0.5 * Math.pow(0.7 * 0.3, 0.2) * 0.7 - 0.7;
            assertEquals(-scour, Runs.map(run, Quantity.BED_CHANGE).at(22, 0), 0.3 * scour);
            assertEquals(0, Runs.map(run, Quantity.BED_CHANGE).at(8, 0), 0.03);
        }
    }

    @ParameterizedTest
    @CsvSource({"20, false", "1e5, true"})
    void tooGreatAnAccelerationGetsAWarning(double acceleration, boolean warned) {
        Sediment sediment = Sediment.of(SAND).withFeed(Table.constant(0)).accelerated(acceleration, 0);
        try (Simulation run = Runs.start(reach(0, 0.04, sediment).build())) {
            runTo(run, 100);
            assertEquals(
                    warned,
                    run.warnings().toString().contains("too great to trust"),
                    run.warnings().toString());
        }
    }

    /** Clear water digs where the sand begins, with or without an apron before it. */
    @ParameterizedTest
    @CsvSource({"0, false", "10, true"})
    void aHoleBehindAnApronGetsAWarning(int apron, boolean warned) {
        Sediment sediment = Sediment.of(SAND)
                .withFeed(Table.constant(0))
                .withThickness(PagedRaster.of(Box.of(48, 2), (i, j) -> i < apron ? 0 : 2))
                .accelerated(300, 0);
        try (Simulation run = Runs.start(reach(0, 0.05, sediment).build())) {
            runTo(run, 1500);
            assertTrue(Runs.map(run, Quantity.BED_CHANGE).at(apron, 0) < -0.3);
            assertEquals(warned, run.warnings().toString().contains("behind ground that is fixed"));
        }
    }
}
