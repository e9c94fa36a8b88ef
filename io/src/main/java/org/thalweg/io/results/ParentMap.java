package org.thalweg.io.results;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Table;

/** One record of a parent's maps or means, under a window and just around it. */
final class ParentMap {
    /** A film on a bank stands far above the river beside it, so below this share of its neighbours' depth it fades. */
    private static final double FILM = 0.1;

    /** A column of fewer layers tells less of the profile than the log law does. */
    private static final int LEAST_LAYERS = 4;

    private final ResultFile file;
    private final int record;
    private final Axis x;
    private final Axis y;
    private final int west;
    private final int south;
    private final int columns;
    private final int rows;

    final double[] depth;
    final double[] level;
    final double[] u;
    final double[] v;

    /** The four columns around a point, and their weights. */
    private record Stencil(int[] columns, double[] weights) {
        double of(IntToDoubleFunction value) {
            double sum = 0;
            for (int n = 0; n < columns.length; n++) {
                sum += weights[n] > 0 ? weights[n] * value.applyAsDouble(columns[n]) : 0;
            }
            return sum;
        }
    }

    /** @param window from its south-west corner to its north-east one */
    ParentMap(ResultFile file, int record, Axis x, Axis y, Line window) {
        this.file = file;
        this.record = record;
        this.x = x;
        this.y = y;
        west = Math.max(0, x.cellAt(window.from().x()) - 1);
        south = Math.max(0, y.cellAt(window.from().y()) - 1);
        columns = Math.min(x.cells(), x.cellAt(window.to().x()) + 2) - west;
        rows = Math.min(y.cells(), y.cellAt(window.to().y()) + 2) - south;
        depth = read("depth");
        level = read("level");
        u = read("ubar");
        v = read("vbar");
    }

    private double[] read(String name) {
        return file.read(name, new int[] {record, south, west}, new int[] {1, rows, columns});
    }

    private int column(int i, int j) {
        return Math.max(0, Math.min(rows - 1, j - south)) * columns + Math.max(0, Math.min(columns - 1, i - west));
    }

    private boolean isWet(Point at) {
        return depth[column(x.cellAt(at.x()), y.cellAt(at.y()))] > 0;
    }

    private Stencil bilinear(Point at) {
        int i = x.cellAt(at.x()) - (at.x() < x.centre(x.cellAt(at.x())) ? 1 : 0);
        int j = y.cellAt(at.y()) - (at.y() < y.centre(y.cellAt(at.y())) ? 1 : 0);
        double east = (at.x() - x.centre(i)) / (x.centre(i + 1) - x.centre(i));
        double north = (at.y() - y.centre(j)) / (y.centre(j + 1) - y.centre(j));
        return new Stencil(
                new int[] {column(i, j), column(i + 1, j), column(i, j + 1), column(i + 1, j + 1)},
                new double[] {(1 - east) * (1 - north), east * (1 - north), (1 - east) * north, east * north});
    }

    /** The same among the wet columns. Its weights are NaN if there are none. */
    private Stencil amongWet(Point at) {
        Stencil all = bilinear(at);
        double deepest =
                Arrays.stream(all.columns).mapToDouble(this::water).max().orElseThrow();
        double[] weights = new double[all.columns.length];
        Arrays.setAll(weights, n -> {
            double share = Math.min(1, water(all.columns[n]) / (FILM * deepest));
            return all.weights[n] * share * share;
        });
        double total = Arrays.stream(weights).sum();
        return new Stencil(
                all.columns,
                Arrays.stream(weights).map(weight -> weight / total).toArray());
    }

    private double water(int column) {
        return depth[column] > 0 ? depth[column] : 0;
    }

    /** The level at one point, m, or NaN if the parent is dry at another beside it. */
    double level(Point at, Point beside) {
        Stencil stencil = amongWet(at);
        return isWet(beside) && stencil.of(column -> 1) > 0 ? stencil.of(column -> level[column]) : Double.NaN;
    }

    /** A depth-mean velocity, {@link #u} or {@link #v}; zero where it is dry. */
    double velocity(double[] component, Point at) {
        return amongWet(at).of(column -> component[column]);
    }

    /** The discharge of such a component for each metre, m2/s. */
    double discharge(double[] component, Point at) {
        return bilinear(at).of(column -> depth[column] > 0 ? depth[column] * component[column] : 0);
    }

    /** The mean of a field over the water, by volume; NaN if there is none. */
    double mean(IntToDoubleFunction value) {
        return sum(column -> depth[column] * value.applyAsDouble(column)) / sum(column -> depth[column]);
    }

    /** The integral of a field over the wet area. */
    double sum(IntToDoubleFunction value) {
        return IntStream.range(0, depth.length)
                .filter(column -> depth[column] > 0)
                .mapToDouble(column -> value.applyAsDouble(column)
                        * x.width(west + column % columns)
                        * y.width(south + column / columns))
                .sum();
    }

    /** For each of some points, the departures of a component, "u" or "v", from its depth mean, as in {@link Outflow.Nested}. */
    List<double[]> shear(String component, List<Point> points) {
        int layers = file.shape(component)[1];
        double[] values =
                file.read(component, new int[] {record, 0, south, west}, new int[] {1, layers, rows, columns});
        double[] bounds = file.read("z_bounds");
        Map<Integer, double[]> profiles = new HashMap<>();
        return points.stream()
                .map(this::amongWet)
                .map(stencil -> IntStream.range(0, Outflow.Nested.HEIGHTS)
                        .mapToDouble(h -> stencil.of(
                                column -> profiles.computeIfAbsent(column, fresh -> profile(values, bounds, fresh))[h]))
                        .toArray())
                .toList();
    }

    /** Below its lowest cell's middle the velocity falls as the fifth root of the height. */
    private double[] profile(double[] values, double[] bounds, int column) {
        double bed = level[column] - depth[column];
        IntToDoubleFunction low = k -> Math.max(bed, bounds[2 * k]);
        IntToDoubleFunction high = k -> Math.min(level[column], bounds[2 * k + 1]);
        int[] wet = IntStream.range(0, bounds.length / 2)
                .filter(k -> high.applyAsDouble(k) > low.applyAsDouble(k)
                        && Double.isFinite(values[k * depth.length + column]))
                .toArray();
        double[] profile = new double[Outflow.Nested.HEIGHTS];
        if (wet.length < LEAST_LAYERS) {
            Arrays.fill(profile, Double.NaN);
            return profile;
        }
        Table velocity = new Table(
                Arrays.stream(wet)
                        .mapToDouble(k -> (0.5 * (low.applyAsDouble(k) + high.applyAsDouble(k)) - bed) / depth[column])
                        .toArray(),
                Arrays.stream(wet)
                        .mapToDouble(k -> values[k * depth.length + column])
                        .toArray());
        Arrays.setAll(profile, h -> {
            double height = (h + 0.5) / profile.length;
            return velocity.at(height) * StrictMath.pow(Math.min(1, height / velocity.x()[0]), 0.2);
        });
        double mean = Arrays.stream(profile).average().orElseThrow();
        return Arrays.stream(profile).map(value -> value - mean).toArray();
    }
}
