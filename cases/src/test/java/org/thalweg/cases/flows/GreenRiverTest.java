package org.thalweg.cases.flows;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.thalweg.cases.Bundled;
import org.thalweg.cases.Measurements;
import org.thalweg.solver.Layout;
import org.thalweg.solver.Simulation;
import org.thalweg.solver.model.Solver;
import org.thalweg.solver.parallel.Link;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;

class GreenRiverTest {
    @Test
    void stillWaterOnTheSurveyStaysStill() throws IOException {
        assumeTrue(Measurements.holds(GreenRiver.DATA), "THALWEG_DATA does not hold the Green River");
        Setup river = Bundled.read(GreenRiver.DATA, "grid.dx=16", "grid.dz=0.3").setup();
        // At this level the pools are full, and the upper riffles and the bars are dry.
        Setup lake = Setup.on(river.grid(), river.bed())
                .bedRoughness(river.bedRoughness())
                .start(Start.still(new Raster.Constant(1446.87)))
                .build();
        try (Simulation flow = Solver.start(lake, Link.ALONE, new Layout(Layout.DEFAULT_TILE, 1), seconds -> {})) {
            for (int step = 0; step < 1000; step++) {
                flow.step(Double.POSITIVE_INFINITY);
            }
            double[] speeds = Arrays.stream(flow.tiles())
                    .boxed()
                    .flatMap(tile -> flow.blocks(Product.VOLUME, tile).stream())
                    .filter(block -> Set.of(Quantity.U, Quantity.V, Quantity.W).contains(block.quantity()))
                    .flatMapToDouble(block -> Arrays.stream(block.values()))
                    .filter(value -> !Double.isNaN(value))
                    .toArray();
            assertTrue(speeds.length > 3 * 2000, speeds.length + " values");
            assertEquals(0, Arrays.stream(speeds).map(Math::abs).max().orElseThrow(), 1e-5);
            assertEquals(0, flow.readings().volumeError(), 1e-10);
        }
    }
}
