package org.thalweg.cases.flows;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.thalweg.cases.Bundled;
import org.thalweg.cases.Measurements;
import org.thalweg.cases.SampledField;
import org.thalweg.solver.Layout;
import org.thalweg.solver.Simulation;
import org.thalweg.solver.model.Solver;
import org.thalweg.solver.parallel.Link;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;

class GreenRiverTest {
    /** At this level the pools are full, and the upper riffles and the bars are dry. */
    private static final double LEVEL = 1446.87;

    @Test
    void stillWaterOnTheSurveyStaysStill() throws IOException {
        assumeTrue(Measurements.holds(GreenRiver.DATA), "THALWEG_DATA does not hold the Green River");
        Setup river = Bundled.read(GreenRiver.DATA, "grid.dx=16", "grid.dz=0.3").setup();
        Setup lake = Setup.on(river.grid(), river.bed())
                .survey(river.survey())
                .bedRoughness(river.bedRoughness())
                .start(Start.still(new Raster.Constant(LEVEL)))
                .build();
        try (Simulation flow = Solver.start(lake, Link.ALONE, new Layout(Layout.DEFAULT_TILE, 1), seconds -> {})) {
            for (int step = 0; step < 1000; step++) {
                flow.step(Double.POSITIVE_INFINITY);
            }
            SampledField.Group volume = SampledField.gather(flow, lake.grid(), Product.VOLUME);
            Layers layers = lake.grid().layers();
            int wet = 0;
            for (int j = 0; j < lake.grid().y().cells(); j++) {
                for (int i = 0; i < lake.grid().x().cells(); i++) {
                    for (int k = layers.layerAt(LEVEL);
                            layers.centre(k) > lake.bed().at(i, j);
                            k--) {
                        if (layers.centre(k) < LEVEL) {
                            for (Quantity component : List.of(Quantity.U, Quantity.V, Quantity.W)) {
                                assertEquals(0, volume.get(component).at(i, j, k), 1e-5);
                            }
                            wet++;
                        }
                    }
                }
            }
            assertTrue(wet > 2000, wet + " wet cells");
            assertEquals(0, flow.readings().volumeError(), 1e-10);
        }
    }
}
