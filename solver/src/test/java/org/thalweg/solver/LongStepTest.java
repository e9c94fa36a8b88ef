package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Table;

/** Rivers take steps in which the water crosses a whole cell. A slope too small to matter makes a periodic box a river. */
class LongStepTest {
    private static final Physics INVISCID_RIVER = new Physics(Physics.Turbulence.NONE, 0, 1e-12, 0);

    @ParameterizedTest
    @CsvSource({"0, 0.4, 0", "0, 0.8, 0.7", "0, 3, 0.2", "0.25, 0.4, 0.7", "0.25, 0.8, 0", "0.25, 2, 0.2"})
    void ripplesOnACurrentDieAtAnyFroudeNumber(double dz, double froude, double angle) {
        Grid grid = new Grid(Axis.uniform(0, 2, 16, true), Axis.uniform(0, 2, 8, true), Runs.layers(dz));
        Random random = new Random(7);
        double speed = froude * Math.sqrt(GRAVITY * 1.1);
        double u = speed * Math.cos(angle);
        double v = speed * Math.sin(angle);
        Setup setup = Runs.frictionless(grid, new Raster.Constant(-1))
                .physics(INVISCID_RIVER)
                .start(Runs.moving(Raster.of(grid, (x, y) -> 0.1 + 0.004 * (random.nextDouble() - 0.5)), u, v, 0))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runSteps(run, 500);
            assertTrue((u + v) * run.nextStep(1e9) / 2 > 0.9, "the Courant number");
            assertTrue(Runs.map(run, Quantity.LEVEL).largest() < 0.101, "the ripples are half as high");
        }
    }

    /** The shear wave v = sin(k (x - u t)) solves Euler's equations. It has 24 cells, and passes through the box twice. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25})
    void aCurrentCarriesAShearWaveUnchanged(double dz) {
        Grid grid = new Grid(Axis.uniform(0, 1, 24, true), Axis.uniform(0, 1, 4, true), Runs.layers(dz));
        Raster wave = Raster.of(grid, (x, y) -> 0.01 * Math.sin(x * Math.PI / 12));
        Setup setup = Runs.frictionless(grid, new Raster.Constant(-0.9))
                .physics(INVISCID_RIVER)
                .start(new Start(new Start.Water(new Raster.Constant(0), new Raster.Constant(1), wave), 0, 1))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 48);
            assertTrue(run.steps() < 55, run.steps() + " steps");
            Runs.Gridded v = Runs.map(run, Quantity.VBAR);
            for (int i = 0; i < 24; i++) {
                assertEquals(wave.at(i, 0), v.at(i, 0), 3e-4);
            }
        }
    }

    /** The shoal's faces are deeper than it is, so more water crosses it in a step than it holds. */
    private static Runs.Gridded levelsOverAShoal(double courant) {
        Grid grid = Runs.grid(40, 5, 4, Runs.layers(0));
        Numerics usual = Numerics.DEFAULT;
        Setup setup = Setup.on(grid, Raster.of(grid, (x, y) -> x == 82 && y == 10 ? 0.4 : 0))
                .bedRoughness(Roughness.manning(0.02))
                .numerics(new Numerics(usual.advection(), usual.pressure(), usual.tolerance(), courant, 0))
                .start(Runs.moving(new Raster.Constant(1), 1, 0, 0))
                .add(new Inflow("in", Line.of(0, 0, 0, 20), Table.constant(20)))
                .add(new Outflow("out", Line.of(160, 0, 160, 20), new Outflow.Level(Table.constant(1))))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 3000);
            return Runs.map(run, Quantity.LEVEL);
        }
    }

    /** The slower a river, the more a change of its level holds back, and the sooner a rating rings. */
    @ParameterizedTest
    @ValueSource(doubles = {0.04, 0.15, 0.6})
    void aRatingSettlesAtTheNormalDepthAtAnyFroudeNumber(double froude) {
        double speed = froude * Math.sqrt(GRAVITY);
        double slope = Math.pow(0.03 * speed, 2);
        Grid grid = Runs.grid(20, 3, 4, Runs.layers(0));
        Setup setup = Setup.on(grid, Raster.of(grid, (x, y) -> slope * (78 - x)))
                .bedRoughness(Roughness.manning(0.03))
                .wallRoughness(Roughness.SLIP)
                .start(Runs.moving(Raster.of(grid, (x, y) -> 1.05 + slope * (78 - x)), speed, 0, 0))
                .add(new Inflow("in", Line.of(0, 0, 0, 12), Table.constant(12 * speed)))
                .add(new Outflow("out", Line.of(80, 0, 80, 12), new Outflow.Uniform(slope)))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runSteps(run, 1500);
            for (int step = 0; step < 20; step++) {
                Runs.runSteps(run, 1);
                assertEquals(-12 * speed, run.readings().boundaryDischarge()[1], 0.01 * 12 * speed);
                assertEquals(1, Runs.map(run, Quantity.DEPTH).at(5, 1), 0.01);
            }
        }
    }

    @Test
    void aSteadyFlowDoesNotDependOnTheStep() {
        Runs.Gridded slowly = levelsOverAShoal(0.3);
        Runs.Gridded usually = levelsOverAShoal(Numerics.CHOSEN);
        for (int n = 0; n < 40 * 5; n++) {
            assertEquals(slowly.at(n % 40, n / 40), usually.at(n % 40, n / 40), 1e-4);
        }
    }
}
