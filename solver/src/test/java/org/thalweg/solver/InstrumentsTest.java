package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.solver.model.Solver;
import org.thalweg.solver.parallel.Link;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Body;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Probe;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupBuilder;
import org.thalweg.solver.setup.SetupException;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Survey;

/** Probes' points, loads on bodies, and the statistics of the means. */
class InstrumentsTest {
    private static final double AMPLITUDE = 0.005;

    /** A standing wave of one length in 2 m, in water 1 m deep. */
    private static SetupBuilder tank() {
        Grid grid = Runs.grid(40, 1, 0.05, Layers.uniform(0.05));
        return Runs.frictionless(grid, new Raster.Constant(0))
                .start(Start.still(Raster.of(grid, (x, y) -> 1.025 + AMPLITUDE * Math.cos(Math.PI * x))));
    }

    @Test
    void aPointReadsAirysWave() {
        Point place = new Point(0.81, 0.02);
        Setup setup = tank().add(new Probe("column", place))
                .add(new Probe("deep", place, 0.79, Double.NaN))
                .add(new Probe("air", place, Double.NaN, 1.2))
                .build();
        double frequency = Math.sqrt(GRAVITY * Math.PI * Math.tanh(Math.PI * 1.025));
        double orbit = AMPLITUDE * frequency / Math.sinh(Math.PI * 1.025);
        try (Simulation run = Solver.start(setup, Link.ALONE, new Layout(16, 1), seconds -> {})) {
            Runs.runTo(run, Math.PI / 2 / frequency);
            double[] points = run.readings().probePoints();
            assertEquals(1, points[4] / (orbit * Math.cosh(Math.PI * 0.79) * Math.sin(Math.PI * 0.81)), 0.03, "u");
            assertEquals(0, points[5], "v");
            assertEquals(1, points[6] / (-orbit * Math.sinh(Math.PI * 0.79) * Math.cos(Math.PI * 0.81)), 0.03, "w");
            assertTrue(Double.isNaN(points[0]) && Double.isNaN(points[8]));
            Runs.runTo(run, Math.PI / frequency);
            double head = -AMPLITUDE
                    * Math.cos(Math.PI * 0.81)
                    * (Math.cosh(Math.PI * 0.79) / Math.cosh(Math.PI * 1.025) - 1);
            assertEquals(1, run.readings().probePoints()[7] / (Physics.DENSITY * GRAVITY * head), 0.05, "p");
        }
    }

    @Test
    void aPointUnderTheBedIsRefused() {
        Setup setup = tank().add(new Probe("buried", new Point(1, 0.02), Double.NaN, -0.3))
                .build();
        assertTrue(assertThrows(SetupException.class, () -> Solver.check(setup))
                .getMessage()
                .contains("under the bed"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25})
    void aWallBetweenTwoPoolsBearsTheirThrusts(double dz) {
        Grid grid = Runs.grid(11, 4, 1, Runs.layers(dz));
        int[] columns =
                IntStream.range(0, 44).filter(n -> Math.abs(n % 11 - 5) <= 2).toArray();
        Setup setup = Setup.on(grid, Survey.of(grid, 1, (x, y) -> x > 5 && x < 6 ? Double.NaN : 10))
                .start(Start.still(Raster.of(grid, (x, y) -> x < 5.5 ? 12.1 : 11.1)))
                .bodies(List.of(new Body("wall", new Point(5.5, 0), 10, columns)))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runSteps(run, 3);
            double[] load = run.readings().loads();
            double weight = 4 * Physics.DENSITY * GRAVITY;
            double thrust = weight * (2.1 * 2.1 - 1.1 * 1.1) / 2;
            assertArrayEquals(
                    new double[] {thrust, 0, 0, weight * (Math.pow(2.1, 3) - Math.pow(1.1, 3)) / 6, -2 * thrust},
                    load,
                    1e-4 * thrust);
        }
    }

    /** In a periodic channel without friction, nothing else takes the water's momentum. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5})
    void aSquarePierTakesTheMomentumThatTheWaterLoses(double dz) {
        Grid grid = new Grid(Axis.uniform(0, 0.5, 48, true), Axis.uniform(0, 0.5, 32, false), Runs.layers(dz));
        int[] columns = IntStream.range(0, 48 * 32)
                .filter(n -> fromPier(grid.x().centre(n % 48), grid.y().centre(n / 48)) < 3)
                .toArray();
        Setup setup = Setup.on(grid, Survey.of(grid, 1, (x, y) -> fromPier(x, y) < 2 ? Double.NaN : 0))
                .bedRoughness(Roughness.SLIP)
                .wallRoughness(Roughness.SLIP)
                .physics(new Physics(Physics.Turbulence.LES, 1e-6, 5e-4, 0))
                .start(Runs.moving(new Raster.Constant(2.2), 0.7, 0, 0))
                .bodies(List.of(new Body("pier", new Point(8, 8.5), 0, columns)))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 20);
            double lost = momentum(run) + GRAVITY * 5e-4 * run.readings().volume() * 30;
            double impulse = 0;
            while (run.time() < 50) {
                double before = run.time();
                run.step(50);
                impulse += run.readings().loads()[0] / Physics.DENSITY * (run.time() - before);
            }
            assertEquals(1, impulse / (lost - momentum(run)), 0.03);
        }
    }

    private static double fromPier(double x, double y) {
        return Math.max(Math.abs(x - 8), Math.abs(y - 8.5));
    }

    private static double momentum(Simulation run) {
        Runs.Gridded depth = Runs.map(run, Quantity.DEPTH);
        Runs.Gridded u = Runs.map(run, Quantity.UBAR);
        return IntStream.range(0, 48 * 32)
                .mapToDouble(n -> 0.25 * depth.orZero(n % 48, n / 48) * u.orZero(n % 48, n / 48))
                .sum();
    }

    /** A sheet that speeds up evenly has an integral that strays from its chord by a parabola. */
    @Test
    void aDriftShowsAsASamplingError() {
        Grid grid = new Grid(Axis.uniform(0, 1, 4, true), Axis.uniform(0, 1, 1, true), Layers.single());
        Setup setup = Runs.frictionless(grid, new Raster.Constant(0))
                .physics(new Physics(Physics.Turbulence.NONE, 0, 1e-3, 0))
                .start(Start.still(new Raster.Constant(1)))
                .averageFrom(0)
                .build();
        try (Simulation run = Runs.start(setup)) {
            for (int sample = 1; sample <= 200; sample++) {
                Runs.runTo(run, sample / 2.0);
            }
            double gain = GRAVITY * 1e-3 * 100;
            assertEquals(
                    gain / Math.sqrt(20),
                    Runs.values(run, Product.MEAN, Quantity.VELOCITY_ERROR).at(1, 0),
                    0.002);
            assertEquals(0, Runs.values(run, Product.MEAN, Quantity.LEVEL_ERROR).at(1, 0), 1e-6);
            assertEquals(2 / Math.sqrt(20), run.samplingError(), 0.005);
        }
    }

    /** Friction slows a sheet as u = 1 / (1 + a t), so the stress falls as its square. */
    @Test
    void theBedStressHasItsPeakAndItsSpread() {
        Grid grid = new Grid(Axis.uniform(0, 1, 4, true), Axis.uniform(0, 1, 1, true), Layers.single());
        Setup setup = Setup.on(grid, new Raster.Constant(0))
                .bedRoughness(Roughness.manning(0.03))
                .start(Runs.moving(new Raster.Constant(1), 1, 0, 0))
                .averageFrom(0)
                .build();
        double rate = GRAVITY * 0.03 * 0.03;
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 1 / rate);
            double first = Physics.DENSITY * rate;
            assertEquals(
                    1, Runs.values(run, Product.MEAN, Quantity.BED_STRESS_MAX).at(1, 0) / first, 0.005);
            assertEquals(
                    Math.sqrt(7.0 / 24 - 0.25),
                    Runs.values(run, Product.MEAN, Quantity.BED_STRESS_RMS).at(1, 0) / first,
                    0.003);
        }
    }

    @Test
    void theEddyViscosityOfARiverIsItsParabola() {
        Grid grid = new Grid(Axis.uniform(0, 4, 4, true), Axis.uniform(0, 4, 1, true), Layers.uniform(0.1));
        Setup setup = Setup.on(grid, new Raster.Constant(0))
                .bedRoughness(Roughness.manning(0.03))
                .start(Runs.moving(new Raster.Constant(1), 1, 0, 0))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runSteps(run, 2);
            double friction = Math.sqrt(Runs.map(run, Quantity.BED_STRESS).at(1, 0) / Physics.DENSITY);
            assertEquals(
                    1,
                    Runs.values(run, Product.VOLUME, Quantity.NU_T).at(1, 0, 7) / (0.41 * friction * 0.75 * 0.25),
                    0.01);
        }
    }
}
