package org.thalweg.solver.setup;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/** One value for each column of the grid. */
public sealed interface Raster {
    /** The value at column (i, j), which lies inside the grid; NaN where there is none. */
    double at(int i, int j);

    /** The same value everywhere. */
    record Constant(double value) implements Raster {
        @Override
        public double at(int i, int j) {
            return value;
        }
    }

    /** Values row by row from the south, {@code columns} to a row. */
    record Values(int columns, double[] values) implements Raster {
        @Override
        public double at(int i, int j) {
            return values[j * columns + i];
        }
    }

    /** Samples a function of map position at the centres of the grid's columns. */
    static Raster of(Grid grid, DoubleBinaryOperator function) {
        int columns = grid.x().cells();
        double[] values = new double[columns * grid.y().cells()];
        Arrays.setAll(
                values,
                n -> function.applyAsDouble(
                        grid.x().centre(n % columns), grid.y().centre(n / columns)));
        return new Values(columns, values);
    }
}
