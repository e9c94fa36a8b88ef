package org.thalweg.io.report;

import org.jspecify.annotations.Nullable;
import org.thalweg.io.results.ResultFile;
import org.thalweg.solver.setup.Box;

/**
 * One record of {@code maps.nc}, or that of {@code mean.nc}.
 *
 * @param lastMap for the means, which are drawn over its bed
 */
record State(ResultFile file, int record, @Nullable State lastMap) {
    State(ResultFile file, int record) {
        this(file, record, null);
    }

    boolean hasMovingBed() {
        return lastMap == null ? file.has("bed_change") : lastMap.hasMovingBed();
    }

    /** Of a moving bed, m; NaN where it is dry and has not moved. */
    double[] bedChange(int j, int from, int to) {
        return lastMap == null ? row("bed_change", j, from, to) : lastMap.bedChange(j, from, to);
    }

    /** As it has moved. */
    double bed(int i, int j) {
        double change = hasMovingBed() ? bedChange(j, i, i + 1)[0] : 0;
        return at("bed", i, j) + (Double.isNaN(change) ? 0 : change);
    }

    double[] row(String name, int j, int from, int to) {
        return file.row(name, record, j, from, to);
    }

    /** The part of a row that may be wet, or whose bed may have moved. */
    Box written(int j) {
        Box wet = file.written("depth", record, j);
        State map = lastMap == null ? this : lastMap;
        Box moved = hasMovingBed() ? map.file.written("bed_change", map.record, j) : wet;
        if (wet.isEmpty() || moved.isEmpty()) {
            return wet.isEmpty() ? moved : wet;
        }
        return new Box(Math.min(wet.west(), moved.west()), j, Math.max(wet.east(), moved.east()), j + 1);
    }

    /** NaN where dry. */
    double at(String name, int i, int j) {
        return row(name, j, i, i + 1)[0];
    }

    /** The bed to draw under the water. Where that fills only a hollow below the column's mean bed, it is the one that keeps its volume. */
    double bedUnderWater(int i, int j) {
        double bed = bed(i, j);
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
