package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Inlet;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupBuilder;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Survey;
import org.thalweg.solver.setup.Table;

/** Invariants over seeded random slopes, angles, crests and cell sizes. {@link Runs} checks the volume in each. */
class RandomTerrainTest {
    private static final int SIDE = 16;

    /** A tilted plain with a crest and a ditch at any angles, and a pier. Lengths are in cells, and heights in metres. */
    private static SetupBuilder terrain(Random random, int seed) {
        double dx = Math.pow(10, random.nextDouble(0, 1.3));
        Grid grid = Runs.grid(SIDE, SIDE, dx, Runs.layers(seed % 3 == 0 ? 0.4 : 0));
        Frame crest = new Frame(random.nextDouble(6, 10), random.nextDouble(6, 10), random.nextDouble(-60, 60));
        Frame ditch = new Frame(random.nextDouble(4, 12), random.nextDouble(4, 12), random.nextDouble(360));
        double fall = random.nextDouble(0.15);
        double height = random.nextDouble(0.3, 1.2);
        double width = random.nextDouble(0.2, 1.5);
        Survey survey = Survey.of(grid, 1 + random.nextInt(8), (x, y) -> {
            double ground = -fall * crest.along(x / dx, y / dx)
                    + Math.max(0, height * Math.min(1, 1.5 - Math.abs(crest.along(x / dx, y / dx)) / width))
                    - (Math.abs(ditch.across(x / dx, y / dx)) < 0.3 ? 0.5 : 0);
            return Math.hypot(x / dx - 12.3, y / dx - 4.1) < 1.2 ? Double.NaN : ground;
        });
        return Setup.on(grid, survey).bedRoughness(Roughness.manning(random.nextDouble(0.02, 0.06)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void aLakeStaysAtRest(int seed) {
        Random random = new Random(31L * seed);
        SetupBuilder terrain = terrain(random, seed);
        double level = random.nextDouble(0.1, 1);
        try (Simulation run = Runs.start(
                terrain.start(Start.still(new Raster.Constant(level))).build())) {
            Runs.runSteps(run, 40);
            assertEquals(0, Runs.map(run, Quantity.UBAR).largest(), 1e-5);
            assertEquals(level, Runs.map(run, Quantity.LEVEL).largest(), 1e-6);
        }
    }

    /** The head may pass the reservoir's by 0.05 m, for the error of a coarse grid. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void flowFromAReservoirSettlesUnderItsEnergyLine(int seed) {
        SetupBuilder terrain = terrain(new Random(37L * seed), seed);
        double side = terrain.build().grid().x().edges()[SIDE];
        double discharge = 0.3 * side;
        Setup setup = terrain.add(new Inflow(
                        "in",
                        Line.of(0, 0, 0, side),
                        Table.constant(discharge),
                        Inlet.DEFAULT.withEddies(Inlet.Eddies.NONE, 0)))
                .add(new Outflow("out", Line.of(side, 0, side, side), new Outflow.Free()))
                .start(new Start(null, 0, 0))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runSteps(run, 150);
            for (int step = 0; step < 20; step++) {
                Runs.runSteps(run, 1);
                assertEquals(-1, run.readings().boundaryDischarge()[1] / discharge, 0.05);
            }
            Runs.Gridded level = Runs.map(run, Quantity.LEVEL);
            Runs.Gridded u = Runs.map(run, Quantity.UBAR);
            Runs.Gridded v = Runs.map(run, Quantity.VBAR);
            double[] heads = new double[SIDE];
            Arrays.fill(heads, Double.NEGATIVE_INFINITY);
            for (int n = 0; n < SIDE * SIDE; n++) {
                int i = n % SIDE;
                int j = n / SIDE;
                double head = level.at(i, j) + (Math.pow(u.at(i, j), 2) + Math.pow(v.at(i, j), 2)) / (2 * GRAVITY);
                heads[i] = Runs.map(run, Quantity.DEPTH).orZero(i, j) > 0.02 ? Math.max(heads[i], head) : heads[i];
            }
            assertTrue(Double.isFinite(heads[0]));
            assertTrue(Arrays.stream(heads).allMatch(head -> head < heads[0] + 0.05), Arrays.toString(heads));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void uniformFlowIsSteadyOnAnySlope(int seed) {
        Random random = new Random(41L * seed);
        SteepFlowTest.assertUniformFlow(
                random.nextDouble(0.01, 0.2),
                random.nextDouble(0.5, 3),
                random.nextDouble(0.4, 1.4),
                seed % 3 == 0 ? 2 : 0);
    }
}
