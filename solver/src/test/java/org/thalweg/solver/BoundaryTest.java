package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.thalweg.solver.setup.Physics.GRAVITY;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.solver.model.Solver;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Inlet;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupBuilder;
import org.thalweg.solver.setup.SetupException;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Survey;
import org.thalweg.solver.setup.Table;

class BoundaryTest {
    private static final double NORMAL_DISCHARGE = 2 * Math.sqrt(1e-3) / 0.03;

    /** A slice 200 m long and 2 m wide, whose normal depth is 1 m. Its bed ends at zero. */
    private static SetupBuilder reach(Outflow.Control control, Inlet inlet, Table discharge) {
        Grid grid = new Grid(Axis.uniform(0, 2, 100, false), Axis.uniform(0, 2, 1, true), Layers.uniform(0.2));
        return Setup.on(grid, Raster.of(grid, (x, y) -> 1e-3 * (199 - x)))
                .bedRoughness(Roughness.manning(0.03))
                .add(new Inflow("in", Line.of(0, 0, 0, 2), discharge, inlet))
                .add(new Outflow("out", Line.of(200, 0, 200, 2), control));
    }

    private static double lastDepth(Outflow.Control control) {
        try (Simulation run = Runs.start(
                reach(control, Inlet.DEFAULT, Table.constant(NORMAL_DISCHARGE)).build())) {
            Runs.runTo(run, 300);
            assertEquals(-1, run.readings().boundaryDischarge()[1] / NORMAL_DISCHARGE, 0.01);
            return Runs.map(run, Quantity.DEPTH).at(99, 0);
        }
    }

    @Test
    void eachControlHoldsItsLevel() {
        assertEquals(1, lastDepth(new Outflow.Uniform(1e-3)), 0.01);
        assertEquals(0.1 + Math.sqrt(NORMAL_DISCHARGE), lastDepth(new Outflow.PowerLaw(1, 0.5, 0.1)), 0.01);
        Table rating = new Table(new double[] {0, 1}, new double[] {0.2, 0.7});
        assertEquals(0.2 + 0.5 * NORMAL_DISCHARGE, lastDepth(new Outflow.Rating(rating)), 0.01);
        double critical = Math.cbrt(NORMAL_DISCHARGE * NORMAL_DISCHARGE / 4 / GRAVITY);
        assertEquals(1.15, lastDepth(new Outflow.Free()) / critical, 0.15);
    }

    @ParameterizedTest
    @CsvSource({"true, 1", "false, 1", "true, 4", "false, 4"})
    void steepFlowLeavesAtItsNormalDepth(boolean free, int samples) {
        Grid grid = Runs.grid(30, 1, 2, Layers.single());
        Outflow.Control control = free ? new Outflow.Free() : new Outflow.Uniform(0.1);
        Setup setup = Setup.on(grid, Survey.of(grid, samples, (x, y) -> -0.1 * x))
                .bedRoughness(Roughness.manning(0.05))
                .wallRoughness(Roughness.SLIP)
                .start(new Start(null, 0, 1))
                .add(new Inflow("in", Line.of(0, 0, 0, 2), Table.constant(0.4)))
                .add(new Outflow("out", Line.of(60, 0, 60, 2), control))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 5);
            double normal = Math.pow(0.2 * 0.05 / Math.sqrt(0.1), 0.6);
            assertEquals(1, Runs.map(run, Quantity.DEPTH).at(29, 0) / normal, 0.05);
        }
    }

    @Test
    void theAutomaticStartLeavesNoPuddleBehindAnOutflow() {
        Grid grid = Runs.grid(70, 64, 2, Layers.single());
        Setup setup = Setup.on(grid, Raster.of(grid, (x, y) -> 0.001 * (y - 64) * (y - 64) - 0.001 * x))
                .bedRoughness(Roughness.manning(0.03))
                .add(new Inflow("in", Line.of(0, 50, 0, 70), Table.constant(30)))
                .add(new Outflow("out", Line.of(100, 50, 110, 80), new Outflow.Level(Table.constant(0.9))))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.Gridded depth = Runs.map(run, Quantity.DEPTH);
            assertEquals(1, depth.at(50, 32), 0.05);
            for (int i = 54; i < 70; i++) {
                assertEquals(0, depth.orZero(i, 32), "column " + i);
            }
        }
    }

    /** Velocities that are interpolated across the sill's edges carry a wrong discharge, and heap up centimetres there. */
    @Test
    void theAutomaticStartIsSteadyOverASill() {
        Grid grid = new Grid(Axis.uniform(0, 2, 40, false), Axis.uniform(0, 2, 1, true), Layers.uniform(0.2));
        Setup setup = Setup.on(grid, Raster.of(grid, (x, y) -> x > 38 && x < 42 ? 1 : 0))
                .bedRoughness(Roughness.manning(0.03))
                .add(new Inflow("in", Line.of(0, 0, 0, 2), Table.constant(2)))
                .add(new Outflow("out", Line.of(80, 0, 80, 2), new Outflow.Level(Table.constant(2))))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.Gridded before = Runs.map(run, Quantity.LEVEL);
            Runs.runTo(run, 0.3);
            Runs.Gridded after = Runs.map(run, Quantity.LEVEL);
            for (int i = 10; i < 30; i++) {
                assertEquals(before.at(i, 0), after.at(i, 0), 0.005, "column " + i);
            }
        }
    }

    /** A tilt along the mouth drives a loop, in at one end and out at the other, as the eddy at a bank does. */
    @Test
    void backflowAtAnOutflowIsNoFasterThanItsFallAllows() {
        Grid grid = Runs.grid(12, 12, 1, Layers.single());
        Setup setup = Runs.frictionless(grid, new Raster.Constant(-1))
                .physics(new Physics(Physics.Turbulence.NONE, 0, 0, 1e-3))
                .start(Start.still(new Raster.Constant(0)))
                .add(new Outflow("sea", Line.of(12, 0, 12, 12), new Outflow.Level(Table.constant(0))))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 80);
            double fastest = Runs.values(run, Product.VOLUME, Quantity.U).largest();
            assertEquals(0.75, fastest / Math.sqrt(2 * GRAVITY * 12e-3), 0.25);
        }
    }

    @Test
    void aRelaxedInflowFollowsAJumpExponentially() {
        Inlet slow = new Inlet(30, Inlet.Eddies.NONE, 0, Double.POSITIVE_INFINITY, null, Table.constant(0));
        Table jump = new Table(new double[] {0, 1e-6}, new double[] {2, 3});
        try (Simulation run =
                Runs.start(reach(new Outflow.Uniform(1e-3), slow, jump).build())) {
            Runs.runTo(run, 30);
            assertEquals(3 - Math.exp(-1), run.readings().boundaryDischarge()[0], 0.02);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.2})
    void aLongWaveLeavesThroughARadiatingBoundary(double dz) {
        Grid grid = Runs.grid(150, 1, 2, Runs.layers(dz));
        Raster hump = Raster.of(grid, (x, y) -> 0.01 * Math.exp(-x * x / 1600));
        Outflow.Control open = new Outflow.Radiating(Table.constant(0), 0, 0, Double.POSITIVE_INFINITY);
        Setup setup = Runs.frictionless(grid, new Raster.Constant(-1))
                .start(Start.still(hump))
                .add(new Outflow("sea", Line.of(300, 0, 300, 2), open))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 450 / Math.sqrt(GRAVITY));
            assertEquals(0, Runs.map(run, Quantity.LEVEL).largest() / 0.005, 0.05);
        }
    }

    @Test
    void aLineOutsideTheTerrainIsRefusedByName() {
        Setup setup = reach(new Outflow.Free(), Inlet.DEFAULT, Table.constant(1))
                .add(new Inflow("creek", Line.of(900, 0, 900, 2), Table.constant(1)))
                .build();
        SetupException refusal = assertThrows(SetupException.class, () -> Solver.check(setup));
        assertEquals(1, refusal.index());
        assertTrue(refusal.getMessage().contains("\"creek\""));
    }

    @Test
    void aFixedStepThatIsTooLongDiverges() {
        Setup setup = reach(new Outflow.Uniform(1e-3), Inlet.DEFAULT, Table.constant(NORMAL_DISCHARGE))
                .numerics(new Numerics(Numerics.Advection.UPWIND, Numerics.Pressure.AUTO, 3e-4, 0.5, 10))
                .build();
        try (Simulation run = Runs.start(setup)) {
            assertThrows(DivergedException.class, () -> Runs.runSteps(run, 5));
        }
    }
}
