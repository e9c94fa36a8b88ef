package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Survey;
import org.thalweg.solver.setup.Table;

class AutomaticStartTest {
    /** The hollow takes under 0.3% of the river's discharge through its gap. */
    @Test
    void aHollowThatFillsSlowlyIsFullAtTheStart() {
        Grid grid = Runs.grid(20, 10, 4, Layers.single());
        DoubleBinaryOperator bed = (x, y) -> y < 20 ? 0 : y < 24 ? (x > 8 && x < 12 ? 1.98 : 4) : x < 24 ? 1.7 : 4;
        Setup setup = Setup.on(grid, Raster.of(grid, bed))
                .bedRoughness(Roughness.manning(0.03))
                .add(new Inflow("in", Line.of(0, 0, 0, 20), Table.constant(60)))
                .add(new Outflow("out", Line.of(80, 0, 80, 20), new Outflow.Level(Table.constant(2))))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.Gridded level = Runs.map(run, Quantity.LEVEL);
            assertEquals(level.at(2, 4), level.at(3, 8), 0.01);
            assertEquals(List.of(), run.warnings());
        }
    }

    /** The levee is one column wide, so the coarser grid has it half as high, under the river's level. */
    @Test
    void landBehindALeveeStartsDry() {
        Grid grid = Runs.grid(100, 42, 1, Layers.single());
        Setup setup = Setup.on(grid, Raster.of(grid, (x, y) -> y < 20 ? 0 : y < 21 || x < 4 || x > 96 ? 1.5 : 0))
                .bedRoughness(Roughness.manning(0.03))
                .add(new Inflow("in", Line.of(0, 0, 0, 21), Table.constant(5)))
                .add(new Outflow("out", Line.of(100, 0, 100, 21), new Outflow.Level(Table.constant(1))))
                .build();
        try (Simulation run = Runs.start(setup)) {
            assertEquals(2000, run.readings().volume(), 30);
        }
    }

    /** The mean of the levee's columns is under the river's level, so neither the lines nor the first guess may go by it. */
    @Test
    void landBehindALeveeWithinTheCellsStartsDry() {
        Grid grid = Runs.grid(10, 10, 4, Layers.single());
        Setup setup = Setup.on(grid, Survey.of(grid, 4, (x, y) -> y > 19 && y < 20 ? 2 : 0))
                .bedRoughness(Roughness.manning(0.03))
                .add(new Inflow("in", Line.of(0, 0, 0, 12), Table.constant(5)))
                .add(new Outflow("out", Line.of(40, 0, 40, 12), new Outflow.Level(Table.constant(1))))
                .build();
        try (Simulation run = Runs.start(setup)) {
            assertEquals(40 * 19, run.readings().volume(), 5);
        }
    }

    /** Without friction the inflow's first wave runs to and fro for long. */
    @Test
    void aPoolDoesNotStartSloshing() {
        Grid grid = Runs.grid(50, 1, 4, Layers.single());
        Setup setup = Runs.frictionless(grid, new Raster.Constant(0))
                .start(new Start(null, 0, 1))
                .add(new Inflow("in", Line.of(0, 0, 0, 4), Table.constant(2)))
                .add(new Outflow("out", Line.of(200, 0, 200, 4), new Outflow.Level(Table.constant(5))))
                .build();
        try (Simulation run = Runs.start(setup)) {
            for (int second = 10; second <= 120; second += 10) {
                Runs.runTo(run, second);
                assertEquals(-2, run.readings().boundaryDischarge()[1], 0.04);
            }
        }
    }
}
