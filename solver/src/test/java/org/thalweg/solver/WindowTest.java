package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.solver.model.Solver;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.result.Readings;
import org.thalweg.solver.setup.Body;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.ParentFlow;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Probe;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupBuilder;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Survey;

/** A grid that a coarser run drives on all its sides. Here closed forms stand in for that run. */
class WindowTest {
    private static final double DEPTH = 2;
    private static final double MANNING = 0.03;
    private static final double SLOPE = Math.pow(MANNING / Math.pow(DEPTH, 2.0 / 3), 2);

    /** The level, u and v. */
    private interface Parent {
        double[] at(double x, double y, double time);
    }

    private static SetupBuilder window(Grid grid, DoubleBinaryOperator bed, Parent parent, double... times) {
        SetupBuilder setup = Setup.on(grid, Survey.of(grid, 1, bed));
        double dx = grid.x().width(0);
        double east = dx * grid.x().cells();
        double north = dx * grid.y().cells();
        for (Line side : List.of(
                Line.of(0, 0, 0, north),
                Line.of(east, 0, east, north),
                Line.of(0, 0, east, 0),
                Line.of(0, north, east, north))) {
            List<ParentFlow> flows = Arrays.stream(times)
                    .mapToObj(time -> flow(side, dx, bed, parent, time))
                    .toList();
            setup.add(new Outflow(side.toString(), side, new Outflow.Nested(flows, new double[0])));
        }
        List<Raster> start = IntStream.range(0, 3)
                .mapToObj(n -> Raster.of(grid, (x, y) -> parent.at(x, y, 0)[n]))
                .toList();
        return setup.start(new Start(new Start.Water(start.get(0), start.get(1), start.get(2)), 0, 1));
    }

    private static ParentFlow flow(Line side, double dx, DoubleBinaryOperator bed, Parent parent, double time) {
        boolean runsNorth = side.from().x() == side.to().x();
        int inward = side.from().x() + side.from().y() == 0 ? 1 : -1;
        double[][] values = new double[3][(int) Math.round(side.length() / dx)];
        double[] discharges = new double[2];
        for (int n = 0; n < values[0].length; n++) {
            double x = runsNorth ? side.from().x() : dx * (n + 0.5);
            double y = runsNorth ? dx * (n + 0.5) : side.from().y();
            double[] on = parent.at(x, y, time);
            values[0][n] = parent.at(runsNorth ? x - inward * dx / 2 : x, runsNorth ? y : y - inward * dx / 2, time)[0];
            values[1][n] = on[1];
            values[2][n] = on[2];
            double entering = inward * on[runsNorth ? 1 : 2] * (on[0] - bed.applyAsDouble(x, y)) * dx;
            discharges[entering > 0 ? 0 : 1] += Math.abs(entering);
        }
        return new ParentFlow(time, values[0], values[1], values[2], discharges[0], discharges[1]);
    }

    /** Uniform flow at 1 m/s in a direction, 48 x 32 m, perhaps round a pier that takes a quarter of its width. */
    private static SetupBuilder uniform(double degrees, double dz, boolean hasPier) {
        double u = Math.cos(Math.toRadians(degrees));
        double v = Math.sin(Math.toRadians(degrees));
        DoubleBinaryOperator bed = (x, y) ->
                hasPier && Math.abs(x - 16) < 4 && Math.abs(y - 16) < 4 ? Double.NaN : -SLOPE * (u * x + v * y);
        return window(
                        Runs.grid(24, 16, 2, Runs.layers(dz)),
                        bed,
                        (x, y, time) -> new double[] {DEPTH - SLOPE * (u * x + v * y), u, v},
                        0)
                .bedRoughness(Roughness.manning(MANNING))
                .averageFrom(60);
    }

    private static double entering(Simulation run) {
        return Arrays.stream(run.readings().boundaryDischarge())
                .map(flow -> Math.max(0, flow))
                .sum();
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "8, 0", "135, 0", "250, 0", "30, 0.4"})
    void uniformFlowPassesAtAnyAngle(double degrees, double dz) {
        double u = Math.cos(Math.toRadians(degrees));
        double v = Math.sin(Math.toRadians(degrees));
        try (Simulation run = Runs.start(uniform(degrees, dz, false).build())) {
            Runs.runTo(run, 120);
            assertEquals(1, entering(run) / (DEPTH * (32 * Math.abs(u) + 48 * Math.abs(v))), 0.005);
            Runs.Gridded depth = Runs.values(run, Product.MEAN, Quantity.DEPTH);
            Runs.Gridded east = Runs.values(run, Product.MEAN, Quantity.UBAR);
            Runs.Gridded north = Runs.values(run, Product.MEAN, Quantity.VBAR);
            for (int n = 0; n < 24 * 16; n++) {
                assertEquals(DEPTH, depth.at(n % 24, n / 24), 0.005);
                assertEquals(0, Math.hypot(east.at(n % 24, n / 24) - u, north.at(n % 24, n / 24) - v), 0.05);
            }
        }
    }

    @Test
    void aPierThatTheParentLacksRaisesTheLevelAndLeavesTheDischarge() {
        try (Simulation run = Runs.start(uniform(0, 0, true).build())) {
            Runs.runTo(run, 120);
            assertEquals(64, run.readings().boundaryDischarge()[0], 0.64);
            assertTrue(Runs.values(run, Product.MEAN, Quantity.DEPTH).at(1, 8) > DEPTH + 0.01);
        }
    }

    /** In a short basin the level rises evenly, so water enters on all sides, and then leaves on all. */
    @Test
    void aWindowFillsAndDrainsWithTheTide() {
        double frequency = 2 * Math.PI / 600;
        Parent tide = (x, y, time) -> {
            double depth = DEPTH - 0.5 * Math.cos(frequency * time);
            double spreading = -0.25 * frequency * Math.sin(frequency * time) / depth;
            return new double[] {depth, spreading * (x - 40), spreading * (y - 25)};
        };
        double[] times = IntStream.rangeClosed(0, 60).mapToDouble(n -> 10 * n).toArray();
        try (Simulation run = Runs.start(window(Runs.grid(16, 12, 5, Layers.single()), (x, y) -> 0, tide, times)
                .build())) {
            for (int time = 50; time <= 600; time += 50) {
                Runs.runTo(run, time);
                assertEquals(
                        tide.at(0, 0, time)[0], Runs.map(run, Quantity.LEVEL).at(8, 6), 0.01);
            }
        }
    }

    @Test
    void loadsAndPointsAreTheSameOnAnyLayout() {
        int[] columns = IntStream.range(0, 24 * 16)
                .filter(n -> n % 24 > 3 && n % 24 < 18 && n / 24 > 3)
                .toArray();
        Setup setup = uniform(200, 0.4, true)
                .bodies(List.of(new Body("pier", new Point(16, 16), 0, columns)))
                .add(new Probe("on a seam", new Point(30.2, 29.9), 1, Double.NaN))
                .build();
        Set<String> read = new HashSet<>();
        for (int nodes = 1; nodes <= 2; nodes++) {
            Layout layout = new Layout(32 / nodes, 1);
            read.addAll(Nodes.run(nodes, link -> {
                try (Simulation run = Solver.start(setup, link, layout, seconds -> {})) {
                    Runs.runSteps(run, 5);
                    Readings readings = run.readings();
                    assertTrue(readings.loads()[0] < 0 && readings.probePoints()[0] < 0);
                    return Arrays.toString(readings.loads()) + Arrays.toString(readings.probePoints());
                }
            }));
        }
        assertEquals(1, read.size(), read::toString);
    }

    @Test
    void neitherTheLayoutNorAResumeChangesABit() {
        Setup setup = uniform(200, 0.4, true).averageFrom(1).build();
        String expected = SameBitsTest.outcome(setup, 1, new Layout(32, 1), 18);
        assertEquals(expected, SameBitsTest.outcome(setup, 2, new Layout(16, 1), 18));
        assertEquals(expected, SameBitsTest.resumed(setup, 18));
    }
}
