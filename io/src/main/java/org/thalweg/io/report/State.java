package org.thalweg.io.report;

import org.thalweg.io.results.ResultFile;

/** One record of {@code maps.nc}, or that of {@code mean.nc}. */
record State(ResultFile file, int record) {
    double[] row(String name, int j, int from, int to) {
        return file.row(name, record, j, from, to);
    }

    /** NaN where dry. */
    double at(String name, int i, int j) {
        return row(name, j, i, i + 1)[0];
    }

    /** The bed to draw under the water. Where that fills only a hollow below the column's mean bed, it is the one that keeps its volume. */
    double bedUnderWater(int i, int j) {
        double bed = at("bed", i, j);
        double level = at("level", i, j);
        return level <= bed && file.has("depth") ? level - at("depth", i, j) : bed;
    }

    double time() {
        return file.read("time", new int[] {record}, new int[] {1})[0];
    }

    /** Its first and last second, which differ for a mean. */
    double[] span() {
        return file.has("time_bounds") ? file.read("time_bounds") : new double[] {time(), time()};
    }
}
