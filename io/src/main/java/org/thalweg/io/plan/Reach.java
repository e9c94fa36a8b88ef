package org.thalweg.io.plan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A river as a chain of short pieces along its deepest line, for one-dimensional hydraulics with Manning's formula. */
final class Reach {
    private static final int PIECES = 24;
    private static final int FEWEST_PIECES = 4;
    private static final int SMOOTHING = 8;
    private static final double LEAST_SLOPE = 1e-4;

    private final CoarseTerrain terrain;
    private final List<Integer> thalweg;
    private final double[] along;
    private final LeastCostPaths nearest;
    private final List<List<Integer>> pieces = new ArrayList<>();
    private final double[] floor;
    private final double[] spans;

    /** {@code thalweg} lists two or more columns from the downstream end up. */
    Reach(CoarseTerrain terrain, List<Integer> thalweg) {
        this.terrain = terrain;
        this.thalweg = thalweg;
        along = new double[thalweg.size()];
        Arrays.setAll(along, n -> n == 0 ? 0 : along[n - 1] + step(n));
        nearest = new LeastCostPaths(terrain, thalweg, column -> 1);
        // A piece shorter than the river is wide would own a chance share of the bed.
        double aside = terrain.columns()
                .filter(column -> nearest.source(column) >= 0
                        && terrain.bed(column) <= terrain.bed(thalweg.get(nearest.source(column))) + terrain.relief())
                .mapToDouble(nearest::length)
                .average()
                .orElse(0);
        floor = new double
                [(int) Math.max(
                        Math.min(FEWEST_PIECES, thalweg.size()),
                        Math.min(Math.min(PIECES, thalweg.size() / 4), length() / (4 * aside)))];
        spans = new double[floor.length];
        IntStream.range(0, along.length).forEach(n -> spans[pieceAt(along[n])] += step(n));
        Arrays.stream(floor).forEach(piece -> pieces.add(new ArrayList<>()));
        terrain.columns()
                .filter(column -> nearest.source(column) >= 0)
                .forEach(column -> pieces.get(pieceAt(station(column))).add(column));
        Arrays.setAll(
                floor,
                piece -> median(IntStream.range(0, along.length)
                        .filter(n -> pieceAt(along[n]) == piece)
                        .mapToDouble(n -> terrain.bed(thalweg.get(n)))
                        .toArray()));
    }

    /** The length of one step of the line, without the zigzag of the grid. */
    private double step(int n) {
        int from = Math.max(0, n - SMOOTHING);
        int to = Math.min(thalweg.size() - 1, n + SMOOTHING);
        return terrain.distance(thalweg.get(from), thalweg.get(to)) / (to - from);
    }

    private static double median(double[] values) {
        return values.length == 0 ? 0 : Arrays.stream(values).sorted().toArray()[values.length / 2];
    }

    double length() {
        return along[along.length - 1];
    }

    /** How far upstream a column lies, m. */
    private double station(int column) {
        return along[nearest.source(column)];
    }

    private int pieceAt(double station) {
        return (int) Math.max(0, Math.min(floor.length - 1, station / length() * floor.length));
    }

    /** The column of the deepest line that lies so far upstream. */
    int columnAt(double station) {
        int found = Arrays.binarySearch(along, station);
        return thalweg.get(Math.min(along.length - 1, found >= 0 ? found : -found - 1));
    }

    /** The usual elevation of the deepest line around a station. */
    double floor(double station) {
        return floor[pieceAt(station)];
    }

    /** The bed's rise upstream: the median over all pairs of pieces, which pools and weirs do not sway. */
    double rise() {
        return median(IntStream.range(0, floor.length)
                .boxed()
                .flatMapToDouble(a -> IntStream.range(0, a)
                        .mapToDouble(b -> (floor[a] - floor[b]) / ((a - b) * length() / floor.length)))
                .toArray());
    }

    double slope() {
        return Math.max(LEAST_SLOPE, rise());
    }

    private double sum(int piece, DoubleUnaryOperator level, DoubleUnaryOperator ofDepth, IntToDoubleFunction divisor) {
        double sum = 0;
        for (int column : pieces.get(piece)) {
            double depth = level.applyAsDouble(station(column)) - terrain.bed(column);
            sum += depth > 0 ? terrain.area(column) * ofDepth.applyAsDouble(depth) / divisor.applyAsDouble(column) : 0;
        }
        return sum == 0 ? 0 : sum / spans[piece];
    }

    /** The integral across the river of a power of the depth, with water so deep over the floor; the median piece's. */
    double across(double depth, double power) {
        return median(IntStream.range(0, floor.length)
                .mapToDouble(piece -> sum(piece, station -> floor[piece] + depth, h -> Math.pow(h, power), column -> 1))
                .toArray());
    }

    /** How high over the floor nearly all ground lies below; the median piece's. */
    double brim() {
        return median(IntStream.range(0, floor.length)
                .mapToDouble(piece -> {
                    double[] beds = pieces.get(piece).stream()
                            .mapToDouble(terrain::bed)
                            .sorted()
                            .toArray();
                    return beds.length == 0 ? 0 : beds[(int) (0.95 * beds.length)] - floor[piece];
                })
                .toArray());
    }

    /** The depth over the floor of uniform flow. */
    double normalDepth(double discharge, double manning) {
        return solve(depth -> across(depth, 5.0 / 3), discharge * manning / Math.sqrt(slope()), 200);
    }

    /** Where, below {@code most}, a rising function reaches a value. */
    private static double solve(DoubleUnaryOperator function, double value, double most) {
        double low = 0;
        double high = most;
        for (int halving = 0; halving < 22; halving++) {
            double middle = (low + high) / 2;
            if (function.applyAsDouble(middle) < value) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** The water of a steady flow, and the fastest mean velocity of any piece, m/s. */
    record SteadyProfile(double[] levels, double speed) {}

    /** Steps upstream from a level, giving each piece the surface slope that carries the discharge. */
    SteadyProfile backwater(double discharge, double tailwater, IntToDoubleFunction manning) {
        double[] levels = new double[terrain.size()];
        Arrays.fill(levels, Double.NaN);
        double step = length() / floor.length;
        double level = tailwater;
        double speed = 0;
        for (int n = 0; n < floor.length; n++) {
            int piece = n;
            // Behind a sill the water stands at least as high as its crest.
            double base = Math.max(
                    level,
                    IntStream.range(0, along.length)
                            .filter(k -> pieceAt(along[k]) == piece)
                            .mapToDouble(k -> terrain.bed(thalweg.get(k)))
                            .max()
                            .orElse(level));
            double slope = solve(
                    trial -> Math.sqrt(trial)
                            * sum(
                                    piece,
                                    station -> base + trial * (station - piece * step),
                                    h -> h * Math.cbrt(h * h),
                                    manning),
                    discharge,
                    0.2);
            DoubleUnaryOperator surface = station -> base + slope * (station - piece * step);
            pieces.get(piece).forEach(column -> levels[column] = surface.applyAsDouble(station(column)));
            double area = sum(piece, surface, h -> h, column -> 1);
            speed = area > 0 ? Math.max(speed, discharge / area) : speed;
            level = base + slope * step;
        }
        return new SteadyProfile(connected(levels), speed);
    }

    /** Keeps the water that joins the river: none behind a levee or a boundary. */
    private double[] connected(double[] levels) {
        double[] kept = new double[levels.length];
        Arrays.fill(kept, Double.NaN);
        ArrayDeque<Integer> front = new ArrayDeque<>(thalweg);
        while (!front.isEmpty()) {
            int column = front.remove();
            if (column >= 0 && Double.isNaN(kept[column]) && levels[column] > terrain.bed(column)) {
                kept[column] = levels[column];
                IntStream.range(0, CoarseTerrain.SIDES / 2).forEach(side -> front.add(terrain.neighbour(column, side)));
            }
        }
        return kept;
    }
}
