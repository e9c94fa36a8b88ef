package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.thalweg.solver.setup.Physics.GRAVITY;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Grid;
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
            Runs.Values depth = Runs.map(run, Quantity.DEPTH);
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
