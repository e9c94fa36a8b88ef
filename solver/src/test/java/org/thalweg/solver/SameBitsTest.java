package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.solver.grid.Evaluation;
import org.thalweg.solver.model.Solver;
import org.thalweg.solver.parallel.Link;
import org.thalweg.solver.result.Readings;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Deck;
import org.thalweg.solver.setup.Forces;
import org.thalweg.solver.setup.Grains;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Inlet;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupBuilder;
import org.thalweg.solver.setup.Survey;
import org.thalweg.solver.setup.Table;
import org.thalweg.solver.setup.Tracer;

class SameBitsTest {
    private static final int STEPS = 75;

    /** A flood down a rough, winding valley with a pier and a wall askew: it wets new tiles and new layers as it goes. */
    static SetupBuilder valley(double dz) {
        Grid grid = Runs.grid(100, 70, 1, Runs.layers(dz));
        Survey survey = Survey.of(
                grid,
                3,
                (x, y) -> Math.hypot(x - 20, y - 42) < 3 || y < 0.4 * x + 12 && x < 45
                        ? Double.NaN
                        : 100
                                - 0.01 * x
                                + 0.002 * Math.pow(y - 35 - 8 * Math.sin(x / 15), 2)
                                + 0.1 * Math.sin(x) * Math.cos(y));
        return Setup.on(grid, survey)
                .bedRoughness(Roughness.manning(0.03))
                .start(Runs.moving(Raster.of(grid, (x, y) -> x < 52 ? 101 : Double.NaN), 0.5, 0, 0.1))
                .add(new Inflow("in", Line.of(0, 30, 0, 40), new Table(new double[] {0, 10}, new double[] {20, 60})))
                .add(new Outflow("out", Line.of(90, 25, 97, 45), new Outflow.Level(Table.constant(99.3))))
                .averageFrom(1);
    }

    /** Fine cells in a box with an odd period each way. */
    private static SetupBuilder flume() {
        Grid grid = new Grid(Axis.uniform(0, 0.01, 67, true), Axis.uniform(0, 0.01, 33, true), Layers.uniform(0.01));
        return Setup.on(grid, Raster.of(grid, (x, y) -> 0.01 * Math.sin(40 * x)))
                .physics(new Physics(Physics.Turbulence.LES, 1e-6, 1e-3, 0))
                .start(Runs.moving(new Raster.Constant(0.1), 0.5, 0.1, 0.2));
    }

    /** The valley with a closure, and all that can be switched on. */
    private static SetupBuilder everything(Physics.Turbulence closure) {
        Setup plain = valley(closure == Physics.Turbulence.SDS ? 0 : 0.2).build();
        Inflow inflow = plain.inflows().get(0);
        Inlet inlet = new Inlet(2, Inlet.Eddies.RECYCLED, 36, Double.POSITIVE_INFINITY, null, Table.constant(1));
        Raster height = Raster.of(plain.grid(), (x, y) -> y > 35 ? 0.5 : Double.NaN);
        Forces.Vegetation reeds = new Forces.Vegetation(height, new Raster.Constant(0.2), 1);
        return Setup.on(plain.grid(), plain.bed())
                .survey(closure == Physics.Turbulence.SDS ? null : plain.survey())
                .bedRoughness(Roughness.sand(0.05))
                .physics(new Physics(closure, 1e-6, 0, 0))
                .start(plain.start())
                .forces(new Forces(Table.constant(1), Table.constant(-1), 0.07, 0.5, 0, reeds))
                .tracer(new Tracer(Raster.of(plain.grid(), (x, y) -> x / 100), Table.constant(0), 0.02, 1e-9, 0))
                .add(new Inflow("in", inflow.line(), inflow.discharge(), inlet))
                .add(new Outflow("out", plain.outflows().get(0).line(), new Outflow.Uniform(0.01)));
    }

    /** The valley in fine sand that moves fast, with a ledge of rock, with a feed unless it has one layer, and for LES with a deck. */
    private static SetupBuilder sandy(Physics.Turbulence closure) {
        boolean flat = closure == Physics.Turbulence.SDS;
        Setup plain = valley(flat ? 0 : 0.2).build();
        Sediment sand = Sediment.of(new Grains(0.0002, 0.0003, 2650, 0.4, 8, 0))
                .withThickness(Raster.of(plain.grid(), (x, y) -> x > 30 && x < 34 ? 0 : 1))
                .withFeed(flat ? null : Table.constant(20))
                .accelerated(30, 0.5);
        List<Point> deck = List.of(new Point(44, 28), new Point(50, 28), new Point(50, 68), new Point(44, 68));
        SetupBuilder builder =
                plain.toBuilder().physics(new Physics(closure, 1e-6, 0, 0)).sediment(sand);
        return closure == Physics.Turbulence.LES ? builder.add(new Deck("deck", deck, 100.5, 103)) : builder;
    }

    private static Setup named(String name) {
        SetupBuilder builder = name.startsWith("flume") ? flume() : valley(0.2);
        if (name.startsWith("all")) {
            builder = everything(Physics.Turbulence.valueOf(name.substring(4)));
        }
        if (name.startsWith("sand")) {
            builder = sandy(Physics.Turbulence.valueOf(name.substring(5)));
        }
        Numerics usual = Numerics.DEFAULT;
        Numerics.Pressure pressure = name.endsWith("multigrid") ? Numerics.Pressure.MULTIGRID : usual.pressure();
        return builder.numerics(new Numerics(usual.advection(), pressure, usual.tolerance(), usual.courant(), 0))
                .build();
    }

    private static String outcome(Simulation run) {
        Readings readings = run.readings();
        assertEquals(0, readings.sediment().error(), 1e-10, "the sediment's ledger");
        return run.stateSha256() + " " + readings.time() + " " + readings.volume() + " " + readings.volumeOut() + " "
                + readings.sediment().eroded() + " " + readings.sediment().in() + " "
                + readings.sediment().suspended();
    }

    static String outcome(Setup setup, int nodes, Layout layout, int steps) {
        List<String> outcomes = Nodes.run(nodes, link -> {
            try (Simulation run = Solver.start(setup, link, layout, seconds -> {})) {
                Runs.runSteps(run, steps);
                assertTrue(Arrays.stream(run.tiles()).anyMatch(tile -> run.owner(tile) == link.rank()));
                return outcome(run);
            }
        });
        assertEquals(1, Set.copyOf(outcomes).size());
        return outcomes.get(0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "valley",
                "flume",
                "valley by multigrid",
                "all HLES",
                "all SDS",
                "sand LES",
                "sand K_EPSILON",
                "sand SDS"
            })
    void theLayoutChangesNoBit(String name) {
        Setup setup = named(name);
        int steps = name.startsWith("flume") ? 20 : STEPS;
        String expected = outcome(setup, 1, new Layout(32, 1), steps);
        assertEquals(expected, outcome(setup, 1, new Layout(64, 2), steps));
        assertEquals(expected, outcome(setup, 6, new Layout(16, 1, Evaluation.AUTOMATIC, 0), steps));
    }

    @Test
    void oneMoreStepChangesTheDigest() {
        try (Simulation run = Runs.start(named("valley"))) {
            String first = run.stateSha256();
            Runs.runSteps(run, 1);
            assertNotEquals(first, run.stateSha256());
        }
    }

    @Test
    void tilesComeIntoUseAsTheLandFloods() {
        try (Simulation run = Solver.start(named("valley"), Link.ALONE, new Layout(16, 1), seconds -> {})) {
            int first = run.tiles().length;
            Runs.runSteps(run, STEPS);
            assertTrue(run.tiles().length > first);
        }
    }

    static String resumed(Setup setup, int steps) {
        Map<Integer, byte[]> tiles = new HashMap<>();
        byte[] shared;
        try (Simulation run = Runs.start(setup)) {
            Runs.runSteps(run, steps / 3);
            shared = run.saveShared();
            Arrays.stream(run.tiles()).forEach(tile -> tiles.put(tile, run.saveTile(tile)));
        }
        return Nodes.run(2, link -> {
                    double[] shares = {1, 2};
                    try (Simulation run = Solver.resume(
                            setup,
                            link,
                            new Layout(32, 1, Evaluation.AUTOMATIC, link.rank() == 0 ? 0 : 1L << 40),
                            shared,
                            shares,
                            tiles::get)) {
                        Runs.runSteps(run, steps - steps / 3);
                        return outcome(run);
                    }
                })
                .get(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"valley", "all HLES", "all SDS", "sand LES", "sand K_EPSILON", "sand SDS"})
    void resumingOnOtherNodesChangesNoBit(String name) {
        assertEquals(outcome(named(name), 1, new Layout(32, 1), STEPS), resumed(named(name), STEPS));
    }
}
