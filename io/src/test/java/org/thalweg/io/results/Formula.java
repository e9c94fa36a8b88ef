package org.thalweg.io.results;

import java.nio.file.Path;
import java.util.List;
import org.thalweg.io.casefile.Case;
import org.thalweg.solver.result.Block;
import org.thalweg.solver.result.LayerRange;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Grid;

/** A flow in closed form, which is wet wherever its level stands above the case's bed. */
public interface Formula {
    /** At a position in metres. The depth follows from the level and is not asked for. */
    double at(Quantity quantity, double time, double x, double y, double z);

    default void writeMaps(Path folder, Case study, double... times) {
        try (ResultFolder results = ResultFolder.open(folder, study, false)) {
            for (double time : times) {
                commit(results.maps(time), Product.MAPS, study, time, new LayerRange(0, 1));
            }
        }
    }

    default void commit(FieldWriter writer, Product product, Case study, double time, LayerRange layers) {
        Grid grid = study.setup().grid();
        int nx = grid.x().cells();
        int ny = grid.y().cells();
        List<Quantity> quantities = product.quantities(study.setup());
        for (Quantity quantity : quantities) {
            int k0 = quantity.layered() ? layers.from() : 0;
            int nz = quantity.layered() ? layers.to() - k0 : 1;
            double[] values = new double[nx * ny * nz];
            for (int n = 0; n < values.length; n++) {
                double x = grid.x().centre(n % nx);
                double y = grid.y().centre(n / nx % ny);
                double bed = study.setup().bed().at(n % nx, n / nx % ny);
                double level = at(Quantity.LEVEL, time, x, y, 0);
                boolean inLayer = quantity.layered() && !grid.layers().depthAveraged();
                double z = inLayer ? grid.layers().centre(k0 + n / nx / ny) : (bed + level) / 2;
                double value = quantity == Quantity.DEPTH ? level - bed : at(quantity, time, x, y, z);
                values[n] = z > bed && z < level ? value : Double.NaN;
            }
            writer.write(new Block(quantity, 0, 0, k0, nx, ny, nz, values));
        }
        writer.commit();
    }
}
