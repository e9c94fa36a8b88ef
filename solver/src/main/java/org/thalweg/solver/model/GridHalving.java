package org.thalweg.solver.model;

import java.util.Arrays;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Raster;

/** Moves rasters between a grid and the one whose columns are its columns merged two by two. */
record GridHalving(Grid fine) {
    Grid coarse() {
        return new Grid(halve(fine.x()), halve(fine.y()), fine.layers());
    }

    private static Axis halve(Axis axis) {
        double[] edges = new double[(axis.cells() + 1) / 2 + 1];
        Arrays.setAll(edges, e -> axis.edges()[Math.min(2 * e, axis.cells())]);
        return new Axis(edges, axis.periodic());
    }

    /** The mean of the values that there are, where at least half of the columns have one. */
    Raster coarsen(Raster raster) {
        if (raster instanceof Raster.Constant) {
            return raster;
        }
        int nx = (fine.x().cells() + 1) / 2;
        double[] values = new double[nx * ((fine.y().cells() + 1) / 2)];
        Arrays.setAll(values, n -> {
            double sum = 0;
            int count = 0;
            for (int corner = 0; corner < 4; corner++) {
                double value = raster.at(
                        Math.min(2 * (n % nx) + corner % 2, fine.x().cells() - 1),
                        Math.min(2 * (n / nx) + corner / 2, fine.y().cells() - 1));
                sum += Double.isNaN(value) ? 0 : value;
                count += Double.isNaN(value) ? 0 : 1;
            }
            return count < 2 ? Double.NaN : sum / count;
        });
        return new Raster.Values(nx, values);
    }

    /** Interpolates between those of the four nearest coarse columns that have a value. */
    Raster refine(Raster raster) {
        int nx = fine.x().cells();
        double[] values = new double[nx * fine.y().cells()];
        Arrays.setAll(values, n -> {
            double sum = 0;
            double weights = 0;
            for (int corner = 0; corner < 4; corner++) {
                int i = n % nx / 2 + corner % 2 * (2 * (n % nx % 2) - 1);
                int j = n / nx / 2 + corner / 2 * (2 * (n / nx % 2) - 1);
                boolean inside =
                        i >= 0 && j >= 0 && 2 * i < nx && 2 * j < fine.y().cells();
                double value = inside ? raster.at(i, j) : Double.NaN;
                double weight = Double.isNaN(value) ? 0 : (3 - 2 * (corner % 2)) * (3 - 2 * (corner / 2));
                sum += weight > 0 ? weight * value : 0;
                weights += weight;
            }
            return sum / weights;
        });
        return new Raster.Values(nx, values);
    }
}
