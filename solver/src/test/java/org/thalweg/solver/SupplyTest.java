package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.solver.model.Solver;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupException;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Table;
import org.thalweg.solver.setup.Tracer;
import org.thalweg.solver.setup.WaterSource;

class SupplyTest {
    private static final Tracer DYE = new Tracer(new Raster.Constant(0), Table.constant(0), 0, 0, 0);

    private static WaterSource dyed(double x, double y, double discharge) {
        return new WaterSource(
                "outfall", List.of(new Point(x, y)), Table.constant(discharge), List.of(Table.constant(3)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.02})
    void aStormFallsOnAllButSolidGround(double dz) {
        Grid grid = Runs.grid(40, 4, 1, Runs.layers(dz));
        Table storm = new Table(new double[] {10, 11, 30, 31}, new double[] {0, 1e-4, 1e-4, 0});
        Setup setup = Setup.on(grid, Raster.of(grid, (x, y) -> x < 5 && y < 2 ? Double.NaN : 0.01 * x))
                .bedRoughness(Roughness.manning(0.03))
                .rain(storm)
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 40);
            assertEquals(150 * 20e-4, run.readings().volume(), 1e-12);
        }
    }

    /** The kinematic wave: q = i x, and h = (q n / sqrt(S))^(3/5). */
    @Test
    void rainRunsOffAPlaneAtManningsDepth() {
        Grid grid = Runs.grid(25, 1, 2, Layers.single());
        Setup setup = Setup.on(grid, Raster.of(grid, (x, y) -> -0.002 * x))
                .bedRoughness(Roughness.manning(0.1))
                .wallRoughness(Roughness.SLIP)
                .rain(Table.constant(1e-5))
                .add(new Outflow("out", Line.of(50, 0, 50, 2), new Outflow.Uniform(0.002)))
                .build();
        try (Simulation run = Runs.start(setup)) {
            assertEquals(0, run.readings().volume(), 0.01);
            Runs.runTo(run, 5000);
            assertEquals(-1e-3, run.readings().boundaryDischarge()[0], 1e-5);
            double normal = Math.pow(41e-5 * 0.1 / Math.sqrt(0.002), 0.6);
            assertEquals(1, Runs.map(run, Quantity.DEPTH).at(20, 0) / normal, 0.06);
        }
    }

    /** Without friction, q^2 / h + g h^2 / 2 is the same on both sides of water that arrives at rest. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25})
    void aTributaryRaisesTheLevelUpstreamByItsMomentum(double dz) {
        Grid grid = Runs.grid(30, 1, 2, Runs.layers(dz));
        List<Point> along = List.of(new Point(27, 1), new Point(29, 1), new Point(31, 1), new Point(33, 1));
        Setup setup = Setup.on(grid, new Raster.Constant(0))
                .bedRoughness(Roughness.SLIP)
                .wallRoughness(Roughness.SLIP)
                .start(new Start(null, 0, 1))
                .add(new Inflow("in", Line.of(0, 0, 0, 2), Table.constant(1)))
                .add(new WaterSource("creek", along, Table.constant(1), List.of()))
                .add(new Outflow("out", Line.of(60, 0, 60, 2), new Outflow.Level(Table.constant(1))))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 10);
            double depth = Runs.map(run, Quantity.DEPTH).at(5, 0);
            assertEquals(1 + GRAVITY / 2, 0.25 / depth + GRAVITY * depth * depth / 2, 0.06);
            assertEquals(-2, run.readings().boundaryDischarge()[1], 0.03);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.05})
    void anOutfallOnDryGroundFillsItWithItsOwnConcentration(double dz) {
        Grid grid = Runs.grid(9, 9, 1, Runs.layers(dz));
        Setup setup = Setup.on(grid, new Raster.Constant(0))
                .bedRoughness(Roughness.manning(0.03))
                .tracer(DYE)
                .add(dyed(4.5, 4.5, 0.5))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 10);
            assertEquals(5, run.readings().volume(), 1e-10);
            Runs.Gridded dye = Runs.values(run, Product.VOLUME, Quantity.CONCENTRATION);
            assertEquals(3, dye.largest(), 1e-4);
            assertEquals(3, dye.at(1, 4, 0), 1e-4);
        }
    }

    @Test
    void rainDilutesATracerAndAPumpDoesNot() {
        Setup setup = Setup.on(Runs.grid(1, 1, 10, Layers.single()), new Raster.Constant(0))
                .start(Start.still(new Raster.Constant(0.1)))
                .tracer(new Tracer(new Raster.Constant(2), Table.constant(0), 0, 0, 0))
                .rain(new Table(new double[] {9, 11}, new double[] {1e-3, 0}))
                .add(new WaterSource("pump", new Point(5, 5), new Table(new double[] {20, 22}, new double[] {0, -0.1})))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 71);
            assertEquals(6, run.readings().volume(), 1e-10);
            assertEquals(
                    2 / 1.1,
                    Runs.values(run, Product.VOLUME, Quantity.CONCENTRATION).largest(),
                    1e-5);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1})
    void aPumpTakesNoMoreThanIsThere(double dz) {
        Grid grid = Runs.grid(5, 1, 1, Runs.layers(dz));
        Setup setup = Setup.on(grid, new Raster.Constant(0))
                .start(Start.still(new Raster.Constant(0.5)))
                .add(new WaterSource("pump", new Point(2.5, 0.5), Table.constant(-0.1)))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 5);
            assertEquals(-0.1, run.readings().sourceDischarge()[0], 1e-12);
            Runs.runTo(run, 120);
            assertEquals(2.49, run.readings().volumeOut(), 0.01);
            assertEquals(0, run.readings().sourceDischarge()[0], 1e-3);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-4})
    void sourcesOnTheTilesEdgesCountOnceOnAnyNodes(double rain) {
        Grid grid = Runs.grid(40, 20, 1, Layers.uniform(0.1));
        Setup setup = Setup.on(grid, Raster.of(grid, (x, y) -> 0.01 * x))
                .bedRoughness(Roughness.manning(0.03))
                .tracer(DYE)
                .rain(Table.constant(rain))
                .add(dyed(31.5, 15.5, 0.5))
                .add(new WaterSource(
                        "pump", List.of(new Point(31.5, 16.5), new Point(32.5, 16.5)), Table.constant(-0.1), List.of()))
                .build();
        String expected = SameBitsTest.outcome(setup, 1, new Layout(32, 1), 18);
        assertEquals(expected, SameBitsTest.outcome(setup, 3, new Layout(16, 1), 18));
        assertEquals(expected, SameBitsTest.resumed(setup, 18));
    }

    @Test
    void aSourceOnSolidGroundIsRefusedByName() {
        Grid grid = Runs.grid(4, 4, 1, Layers.single());
        Setup setup = Setup.on(grid, Raster.of(grid, (x, y) -> x < 2 ? Double.NaN : 0))
                .add(dyed(1, 1, 1))
                .build();
        assertTrue(assertThrows(SetupException.class, () -> Solver.check(setup))
                .getMessage()
                .contains("\"outfall\""));
    }
}
