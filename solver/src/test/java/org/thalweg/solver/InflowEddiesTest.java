package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Table;

class InflowEddiesTest {
    /** Nezu and Nakagawa's u' is at most 2.3 u*, which here is 0.3 of the speed, and it moves the level by u' U / g or less. */
    @Test
    void syntheticEddiesRaiseNoSpikesInShallowRoughFlowLateInARun() {
        Grid grid = Runs.grid(16, 12, 0.5, Layers.uniform(0.15));
        Raster bed = Raster.of(grid, (x, y) -> 0.08 * (y - 3) * (y - 3) + 0.08 * Math.sin(2 * x + 3 * y) - 0.01 * x);
        Setup setup = Setup.on(grid, bed)
                .bedRoughness(Roughness.manning(0.05))
                .add(new Inflow("in", Line.of(0, 0, 0, 6), Table.constant(1.5)))
                .add(new Outflow("out", Line.of(8, 0, 8, 6), new Outflow.Level(Table.constant(0.42))))
                .averageFrom(40)
                .build();
        try (Simulation run = Runs.start(setup)) {
            double fastest = Runs.map(run, Quantity.UBAR).largest();
            Runs.runTo(run, 60);
            assertEquals(1, Runs.map(run, Quantity.UBAR).largest() / fastest, 0.3);
            assertEquals(0, Runs.values(run, Product.MEAN, Quantity.LEVEL_RMS).largest(), 0.015);
        }
    }
}
