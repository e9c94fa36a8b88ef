package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.thalweg.solver.setup.Physics.GRAVITY;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Survey;
import org.thalweg.solver.setup.Table;

/** Thin water on steep ground, and at a moving shore. */
class SteepFlowTest {
    private static final double DX = 4;
    private static final int CELLS = 24;

    /** Roll waves cannot grow below a Froude number of 1.5. */
    static void assertUniformFlow(double slope, double fall, double froude, double layers) {
        double depth = slope * DX / fall;
        double speed = froude * Math.sqrt(GRAVITY * depth);
        double length = CELLS * DX;
        Grid grid = Runs.grid(CELLS, 1, DX, Runs.layers(layers == 0 ? 0 : depth / layers));
        Setup setup = Setup.on(grid, Survey.of(grid, Raster.of(grid, (x, y) -> slope * (length - x))))
                .bedRoughness(Roughness.manning(Math.pow(depth, 2.0 / 3) * Math.sqrt(slope) / speed))
                .wallRoughness(Roughness.SLIP)
                .add(new Inflow("in", Line.of(0, 0, 0, DX), Table.constant(speed * depth * DX)))
                .add(new Outflow("out", Line.of(length, 0, length, DX), new Outflow.Free()))
                .start(Runs.moving(Raster.of(grid, (x, y) -> slope * (length - x) + 0.9 * depth), speed, 0, 0))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 1.5 * length / speed);
            for (int step = 0; step < 10; step++) {
                Runs.runSteps(run, 1);
                assertEquals(-1, run.readings().boundaryDischarge()[1] / (speed * depth * DX), 0.02);
                Runs.Gridded depths = Runs.map(run, Quantity.DEPTH);
                for (int i = 3; i < CELLS - 3; i++) {
                    assertEquals(1, depths.at(i, 0) / depth, 0.02, "column " + i);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0.2, 3, 1.4, 0", "0.2, 3, 0.5, 0", "0.1, 1.3, 1.03, 1.5", "0.2, 3, 1, 2"})
    void aSheetOnASteepSlopeIsSteadyAtManningsDepth(double slope, double fall, double froude, double layers) {
        assertUniformFlow(slope, fall, froude, layers);
    }

    /** Rain and floods cross slopes at any angle. Tilted gravity would hide the steps, so the bed is tilted. */
    @Test
    void aSheetAskewToTheGridKeepsItsDepth() {
        Frame frame = new Frame(0, 0, 35);
        Grid grid = Runs.grid(40, 40, DX, Layers.single());
        double depth = 0.15;
        double speed = Math.pow(depth, 2.0 / 3) * Math.sqrt(0.1) / 0.08;
        Raster bed = Raster.of(grid, (x, y) -> 30 - 0.1 * frame.along(x, y));
        Setup setup = Setup.on(grid, Survey.of(grid, bed))
                .bedRoughness(Roughness.manning(0.08))
                .start(Runs.moving(Raster.of(grid, (x, y) -> 30 + depth - 0.1 * frame.along(x, y)), 0, 0, 0))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 20);
            assertEquals(1, Runs.map(run, Quantity.DEPTH).at(22, 22) / depth, 0.02);
            assertEquals(frame.cos(), Runs.map(run, Quantity.UBAR).at(22, 22) / speed, 0.03);
            assertEquals(frame.sin(), Runs.map(run, Quantity.VBAR).at(22, 22) / speed, 0.03);
        }
    }

    /** Thacker (1981): a plane surface circles a frictionless paraboloid without loss. */
    @Test
    void waterCirclesABowlWithoutLosingItsOrbit() {
        Grid grid = Runs.grid(38, 38, 80, Layers.single());
        double orbit = 300;
        double frequency = Math.sqrt(2 * GRAVITY * 10) / 1000;
        Raster bed = Raster.of(grid, (x, y) -> (Math.pow(x - 1520, 2) + Math.pow(y - 1520, 2)) / 1e5 - 10);
        Raster level = Raster.of(grid, (x, y) -> orbit * (2 * (x - 1520) - orbit) / 1e5);
        Setup setup = Setup.on(grid, Survey.of(grid, bed))
                .bedRoughness(Roughness.SLIP)
                .start(Runs.moving(level, 0, orbit * frequency, 0))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 4 * Math.PI / frequency);
            Runs.Gridded depth = Runs.map(run, Quantity.DEPTH);
            double volume = 0;
            double moment = 0;
            for (int n = 0; n < 38 * 38; n++) {
                volume += depth.orZero(n % 38, n / 38);
                moment += depth.orZero(n % 38, n / 38) * (grid.x().centre(n % 38) - 1520);
            }
            assertEquals(0.95, moment / volume / orbit, 0.05);
        }
    }
}
