package org.thalweg.cases.terrain;

import java.util.function.DoubleUnaryOperator;

/** A curve given by its heading, which turns map positions into positions along and across a river. */
final class Centreline {
    private static final double SPACING = 0.5;

    private final double first;
    private final DoubleUnaryOperator heading;
    private final double[] xs;
    private final double[] ys;

    /** A position in metres: {@code along} the curve, and {@code across} it towards the left bank. */
    record Station(double along, double across) {}

    /**
     * The curve that leaves (x, y) at distance {@code first} and ends at {@code last}.
     *
     * @param heading radians anticlockwise from east, against distance
     */
    Centreline(double x, double y, double first, double last, DoubleUnaryOperator heading) {
        this.first = first;
        this.heading = heading;
        xs = new double[(int) ((last - first) / SPACING) + 1];
        ys = new double[xs.length];
        xs[0] = x;
        ys[0] = y;
        for (int n = 1; n < xs.length; n++) {
            double angle = heading.applyAsDouble(first + (n - 0.5) * SPACING);
            xs[n] = xs[n - 1] + SPACING * StrictMath.cos(angle);
            ys[n] = ys[n - 1] + SPACING * StrictMath.sin(angle);
        }
    }

    /** 1/m, positive where the river turns left. */
    double curvature(double along) {
        return heading.applyAsDouble(along + 0.5) - heading.applyAsDouble(along - 0.5);
    }

    Station station(double x, double y) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int n = 0; n < xs.length; n++) {
            double squared = (x - xs[n]) * (x - xs[n]) + (y - ys[n]) * (y - ys[n]);
            if (squared < least) {
                least = squared;
                nearest = n;
            }
        }
        double along = first + nearest * SPACING;
        double cos = StrictMath.cos(heading.applyAsDouble(along));
        double sin = StrictMath.sin(heading.applyAsDouble(along));
        double east = x - xs[nearest];
        double north = y - ys[nearest];
        return new Station(along + east * cos + north * sin, north * cos - east * sin);
    }
}
