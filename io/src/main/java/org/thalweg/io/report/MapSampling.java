package org.thalweg.io.report;

import java.util.Arrays;
import org.thalweg.io.results.ResultFile;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Box;

/**
 * The columns that the maps show: all of them, or on a large grid the middle one of each square of {@code stride}.
 *
 * @param x the run's cells, m
 * @param unit the length of the map's unit, m
 */
record MapSampling(Axis x, Axis y, double unit, int stride) {
    private static final double MOST_PIXELS = 2e6;
    private static final double MOST_WET_PIXELS = 1.5e5;

    static MapSampling of(ResultFile maps, int record) {
        Axis x = maps.axis("x");
        Axis y = maps.axis("y");
        long wet = 0;
        for (int j = 0; j < y.cells(); j++) {
            Box part = maps.written("depth", record, j);
            for (double depth : maps.row("depth", record, j, part.west(), part.east())) {
                wet += Double.isNaN(depth) ? 0 : 1;
            }
        }
        double excess = Math.max((double) x.cells() * y.cells() / MOST_PIXELS, wet / MOST_WET_PIXELS);
        return new MapSampling(x, y, maps.metresPerUnit(), Math.max(1, (int) Math.ceil(Math.sqrt(excess))));
    }

    int columns() {
        return (x.cells() + stride - 1) / stride;
    }

    int rows() {
        return (y.cells() + stride - 1) / stride;
    }

    /** The run's column behind a pixel. */
    int i(int column) {
        return Math.min(x.cells() - 1, column * stride + stride / 2);
    }

    int j(int row) {
        return Math.min(y.cells() - 1, row * stride + stride / 2);
    }

    /** The edges of the pixels along one of the axes, in the map's unit. */
    double[] edges(Axis axis) {
        double[] edges = new double[(axis.cells() + stride - 1) / stride + 1];
        Arrays.setAll(edges, n -> axis.edges()[Math.min(axis.cells(), n * stride)] / unit);
        return edges;
    }

    boolean contains(double east, double north) {
        return east >= x.edges()[0]
                && east <= x.edges()[x.cells()]
                && north >= y.edges()[0]
                && north <= y.edges()[y.cells()];
    }
}
