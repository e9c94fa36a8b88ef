package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.thalweg.solver.grid.Evaluation;
import org.thalweg.solver.model.Solver;
import org.thalweg.solver.model.WholeCells;
import org.thalweg.solver.parallel.Link;
import org.thalweg.solver.result.Block;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Closing;
import org.thalweg.solver.setup.Forces;
import org.thalweg.solver.setup.Grains;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupBuilder;
import org.thalweg.solver.setup.Survey;
import org.thalweg.solver.setup.Table;
import org.thalweg.solver.setup.Tracer;

/** The generated loops and the interpreter give the bits of the scalar formulas. */
class EvaluationTest {
    private static final int STEPS = 6;
    private static final int COLUMNS = 28;
    private static final int ROWS = 18;

    /** Cells of 1 m, or cells that widen from 0.8 to 1.2 m over the same length. */
    private static Axis axis(int cells, boolean stretched) {
        double[] edges = new double[cells + 1];
        Arrays.setAll(edges, i -> stretched ? i * (0.8 + 0.2 * i / cells) : i);
        return new Axis(edges, false);
    }

    /** A reach with a long wall askew, a pier, a dry bank and a deep pool, and all that can be switched on. */
    private static SetupBuilder reach(Physics.Turbulence closure, double dz, boolean stretched) {
        Grid grid = new Grid(axis(COLUMNS, stretched), axis(ROWS, stretched), Runs.layers(dz));
        Raster bed = Raster.of(
                grid,
                (x, y) -> y < 0.2 * x - 0.5 || Math.hypot(x - 24, y - 10) < 1.2
                        ? Double.NaN
                        : 0.05 * Math.sin(x) * Math.cos(y) + 0.7 * Math.max(0, y - 14));
        Raster reeds = Raster.of(grid, (x, y) -> y > 10 ? 0.7 : Double.NaN);
        Forces.Vegetation vegetation = new Forces.Vegetation(reeds, new Raster.Constant(0.2), 1);
        return Setup.on(grid, bed)
                .survey(stretched ? Survey.of(grid, bed) : null)
                .bedRoughness(stretched ? Roughness.manning(0.03) : Roughness.sand(0.05))
                .wallRoughness(stretched ? Roughness.sand(0.01) : Roughness.manning(0.02))
                .physics(new Physics(closure, 1e-6, 1e-4, -1e-4, 50))
                .forces(new Forces(Table.constant(1), Table.constant(-1), 0.07, 0.5, 0, vegetation))
                .tracers(List.of(
                        new Tracer(Raster.of(grid, (x, y) -> x / COLUMNS), Table.constant(0), 0.02, 1e-9, 0),
                        new Tracer(Raster.of(grid, (x, y) -> y / ROWS), Table.constant(0), -0.01, 0, 1)))
                .start(Runs.moving(Raster.of(grid, (x, y) -> x < 8 ? 2.1 : 1.8), 0.5, 0.1, 0.1))
                .add(new Inflow("in", Line.of(0, 2, 0, 14), Table.constant(15)))
                .add(new Outflow("out", Line.of(COLUMNS, 7, COLUMNS, 14), new Outflow.Level(Table.constant(1.8))))
                .averageFrom(0);
    }

    private static Numerics numerics(Numerics.Advection advection, Numerics.Pressure pressure) {
        return new Numerics(advection, pressure, Numerics.DEFAULT.tolerance(), Numerics.DEFAULT.courant(), 0);
    }

    /** The state's digest, and a digest of each block of each product, the averages among them. */
    private static List<String> outcome(Setup setup, Evaluation evaluation) {
        try (Simulation run = Solver.start(setup, Link.ALONE, new Layout(32, 1, evaluation), seconds -> {})) {
            Runs.runSteps(run, STEPS);
            assertTrue(run.averagedSeconds() > 0, "the averages have begun");
            assertTrue(Runs.values(run, Product.MEAN, Quantity.U).largest() > 0.1, "the water moves");
            assertTrue(setup.grid().layers().depthAveraged() || WholeCells.existIn(run), "some cells are whole");
            List<String> outcome = new ArrayList<>();
            for (Product product : Product.values()) {
                for (int tile : run.tiles()) {
                    for (Block block : run.blocks(product, tile)) {
                        outcome.add(product + " " + block.quantity() + " " + Arrays.hashCode(block.values()));
                    }
                }
            }
            outcome.add(run.stateSha256());
            return outcome;
        }
    }

    private static void assertSameBits(SetupBuilder builder) {
        Setup setup = builder.build();
        List<String> formulas = outcome(setup, Evaluation.FORMULA);
        for (Evaluation evaluation : Evaluation.values()) {
            if (evaluation != Evaluation.FORMULA) {
                assertEquals(formulas, outcome(setup, evaluation), evaluation.name());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "LES, 0, false",
        "LES, 0, true",
        "LES, 0.2, false",
        "LES, 0.2, true",
        "SMAGORINSKY, 0, true",
        "SMAGORINSKY, 0.2, false",
        "HLES, 0, false",
        "HLES, 0.2, true",
        "SDS, 0, false",
        "SDS, 0, true",
        "K_EPSILON, 0.2, false",
        "NONE, 0, false",
        "NONE, 0.2, true"
    })
    void everyClosureUnderEveryForceGivesTheFormulasBits(Physics.Turbulence closure, double dz, boolean stretched) {
        assertSameBits(reach(closure, dz, stretched));
    }

    @ParameterizedTest
    @CsvSource({"LES, 0, false", "LES, 0.2, true"})
    void aMovingBedGivesTheFormulasBits(Physics.Turbulence closure, double dz, boolean stretched) {
        assertSameBits(reach(closure, dz, stretched)
                .sediment(Sediment.of(Grains.quartz(0.0002)).accelerated(100, 0)));
    }

    @ParameterizedTest
    @EnumSource(names = {"RNG", "CHEN_KIM"})
    void theOtherFormsOfKEpsilonGiveTheFormulasBits(Closing.Form form) {
        assertSameBits(reach(Physics.Turbulence.K_EPSILON, 0.2, true).closing(new Closing(form, 0, 0, 0)));
    }

    @ParameterizedTest
    @CsvSource({"MULTIGRID, CENTRAL, 0, false", "MULTIGRID, KAWAMURA_KUWAHARA, 0.2, true", "CELL, UPWIND, 0, true"})
    void everyPressureSolverGivesTheFormulasBits(
            Numerics.Pressure pressure, Numerics.Advection advection, double dz, boolean stretched) {
        assertSameBits(reach(Physics.Turbulence.LES, dz, stretched).numerics(numerics(advection, pressure)));
    }

    @Test
    void aDeepPeriodicFlumeGivesTheFormulasBits() {
        Grid grid = new Grid(Axis.uniform(0, 0.01, 16, true), Axis.uniform(0, 0.01, 16, true), Layers.uniform(0.01));
        assertSameBits(Setup.on(grid, new Raster.Constant(0))
                .forces(new Forces(Table.constant(0), Table.constant(0), 0, 0, 0.01, null))
                .numerics(numerics(Numerics.Advection.CENTRAL, Numerics.Pressure.MULTIGRID))
                .start(Runs.moving(new Raster.Constant(0.12), 0.5, 0, 0.2))
                .averageFrom(0));
    }
}
