package org.thalweg.cases.validate;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.thalweg.cases.Curve;
import org.thalweg.io.results.ResultFile;
import org.thalweg.solver.setup.Axis;

/** The means and the series of a finished run. Positions are in metres, and NaN is dry. */
public final class FinishedRun {
    private final ResultFile mean;
    private final ResultFile series;
    private final Axis east;
    private final Axis north;
    private final Map<String, double[]> maps = new HashMap<>();

    FinishedRun(ResultFile mean, ResultFile series) {
        this.mean = mean;
        this.series = series;
        east = mean.axis("x");
        north = mean.axis("y");
    }

    /** One column of a variable of {@code series.nc}, against time. */
    public Curve series(String name, int column) {
        double[] times = series.read("time");
        double[] all = series.read(name);
        return Curve.of(times.length, n -> times[n], n -> all[n * (all.length / times.length) + column]);
    }

    /** A mean map's value in the column that holds a point; NaN off the grid. */
    public double mean(String name, double x, double y) {
        int i = east.cellAt(x);
        int j = north.cellAt(y);
        boolean inside = Math.abs(east.centre(i) - x) < east.width(i) && Math.abs(north.centre(j) - y) < north.width(j);
        return inside ? map(name)[j * east.cells() + i] : Double.NaN;
    }

    /** The columns deeper than {@code depth} that such columns join to the deepest: the river without its puddles. */
    public BitSet river(double depth) {
        double[] depths = map("depth");
        int columns = east.cells();
        BitSet river = new BitSet();
        Deque<Integer> open = new ArrayDeque<>();
        IntStream.range(0, depths.length)
                .filter(n -> depths[n] > depth)
                .reduce((a, b) -> depths[b] > depths[a] ? b : a)
                .ifPresent(open::add);
        while (!open.isEmpty()) {
            int n = open.pop();
            if (n >= 0 && n < depths.length && depths[n] > depth && !river.get(n)) {
                river.set(n);
                open.add(n % columns > 0 ? n - 1 : n);
                open.add(n % columns < columns - 1 ? n + 1 : n);
                open.add(n - columns);
                open.add(n + columns);
            }
        }
        return river;
    }

    /** The mean level of the nearest column of the {@link #river} within reach; NaN if there is none. */
    public double nearestLevel(double x, double y, BitSet river, double reach) {
        double level = Double.NaN;
        double least = reach;
        for (int j = north.cellAt(y - reach); j <= north.cellAt(y + reach); j++) {
            for (int i = east.cellAt(x - reach); i <= east.cellAt(x + reach); i++) {
                double distance = StrictMath.hypot(east.centre(i) - x, north.centre(j) - y);
                if (distance < least && river.get(j * east.cells() + i)) {
                    least = distance;
                    level = map("level")[j * east.cells() + i];
                }
            }
        }
        return level;
    }

    /** A layered mean against elevation, in the layers whose middles lie between the bed and the mean level. */
    public Curve profile(String name, double x, double y) {
        int[] shape = mean.shape(name);
        int rank = shape.length;
        int[] origin = new int[rank];
        origin[rank - 2] = north.cellAt(y);
        origin[rank - 1] = east.cellAt(x);
        shape[rank - 2] = 1;
        shape[rank - 1] = 1;
        double level = mean("level", x, y);
        return new Curve(mean.read("z"), mean.read(name, origin, shape)).between(level - mean("depth", x, y), level);
    }

    private double[] map(String name) {
        return maps.computeIfAbsent(name, mean::read);
    }
}
