package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.thalweg.solver.setup.Physics.GRAVITY;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;

class DamBreakTest {
    /** Stoker's depth at x / t for a reservoir 1 m deep. On a dry bed it is Ritter's. */
    private static double exact(double speed, double tailwater) {
        double upstream = Math.sqrt(GRAVITY);
        double low = tailwater;
        double high = 1;
        for (int halving = 0; halving < 60; halving++) {
            double middle = (low + high) / 2;
            double byBore = (middle - tailwater) * Math.sqrt(GRAVITY * (middle + tailwater) / (2 * middle * tailwater));
            if (byBore > 2 * (upstream - Math.sqrt(GRAVITY * middle))) {
                high = middle;
            } else {
                low = middle;
            }
        }
        double plateau = tailwater > 0 ? low : 0;
        double flow = 2 * (upstream - Math.sqrt(GRAVITY * plateau));
        if (speed < flow - Math.sqrt(GRAVITY * plateau)) {
            return Math.min(1, Math.pow(2 * upstream - speed, 2) / (9 * GRAVITY));
        }
        return tailwater > 0 && speed < plateau * flow / (plateau - tailwater) ? plateau : tailwater;
    }

    /** Martin and Moyce (1952) found the front at 3.8 widths when t sqrt(2 g / width) was 3. */
    @ParameterizedTest
    @ValueSource(doubles = {20, 50})
    void aTallColumnCollapsesSmoothlyOnAnyLayers(double layersPerWidth) {
        double width = 0.05715;
        Grid grid = new Grid(
                Axis.uniform(0, width / 20, 120, false),
                Axis.uniform(0, width / 20, 1, true),
                Layers.uniform(width / layersPerWidth));
        Setup setup = Setup.on(grid, new Raster.Constant(0))
                .start(Start.still(Raster.of(grid, (x, y) -> x < width ? 2 * width : 0)))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 3 / Math.sqrt(2 * GRAVITY / width));
            Runs.Gridded depth = Runs.map(run, Quantity.DEPTH);
            int front = 0;
            for (int i = 1; i < 120; i++) {
                assertTrue(depth.orZero(i, 0) < depth.orZero(i - 1, 0) + 0.05 * width, "a spike at " + i);
                front = depth.orZero(i, 0) > 0.01 * width ? i + 1 : front;
            }
            assertEquals(1, front / 20.0 / 3.8, 0.15);
            assertTrue(
                    run.effort().pressureCycles() < 60 * run.steps(),
                    run.effort().toString());
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0.1, 0", "0.5, 0", "0, 0.1", "0.1, 0.1"})
    void depthsFollowRitterAndStoker(double tailwater, double dz) {
        int cells = 400;
        double dx = 2;
        double end = 50;
        Grid grid = Runs.grid(cells, 1, dx, Runs.layers(dz));
        Setup setup = Runs.frictionless(grid, new Raster.Constant(0))
                .start(Start.still(Raster.of(grid, (x, y) -> x < 400 ? 1 : tailwater)))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, end);
            Runs.Gridded depth = Runs.map(run, Quantity.DEPTH);
            double error = 0;
            double total = 0;
            for (int i = 0; i < cells; i++) {
                double speed = (grid.x().centre(i) - 400) / end;
                error += Math.abs(depth.orZero(i, 0) - exact(speed, tailwater));
                // Only the water that has moved counts, so that a longer reservoir cannot flatter the error.
                total += exact(speed, tailwater) < 1 && exact(speed, tailwater) > tailwater
                        ? exact(speed, tailwater)
                        : 0;
            }
            assertEquals(0, error / total, 0.03);
        }
    }
}
