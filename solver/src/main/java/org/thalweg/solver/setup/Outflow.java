package org.thalweg.solver.setup;

import java.util.Arrays;
import java.util.List;

/** A line across which water leaves, or returns. */
public record Outflow(String name, Line line, Control control) {
    /** What sets the level beyond the line. */
    public sealed interface Control {
        /** The highest level that it can hold while so many m3/s leave, m; minus infinity if it names none. */
        default double highestLevel(double discharge) {
            return Double.NEGATIVE_INFINITY;
        }

        /** Whether it is the same at all times. */
        default boolean isConstant() {
            return true;
        }

        /** The control held as it is at time zero. */
        default Control atStart() {
            return this;
        }
    }

    /** A level, m, against simulated seconds. */
    public record Level(Table level) implements Control {
        @Override
        public double highestLevel(double discharge) {
            return level.greatest();
        }

        @Override
        public boolean isConstant() {
            return level.isConstant();
        }

        @Override
        public Control atStart() {
            return new Level(Table.constant(level.at(0)));
        }
    }

    /** A level, m, against the discharge that leaves, m3/s. Past the last point its last slope goes on. */
    public record Rating(Table level) implements Control {
        @Override
        public double highestLevel(double discharge) {
            double[] q = level.x();
            int last = q.length - 1;
            if (last == 0 || discharge <= q[last]) {
                return level.at(discharge);
            }
            double[] h = level.y();
            return h[last] + (h[last] - h[last - 1]) * (discharge - q[last]) / (q[last] - q[last - 1]);
        }
    }

    /** The rating level = coefficient Q^exponent + zero, in SI. */
    public record PowerLaw(double coefficient, double exponent, double zero) implements Control {
        @Override
        public double highestLevel(double discharge) {
            return zero + coefficient * StrictMath.pow(Math.max(0, discharge), exponent);
        }
    }

    /**
     * A whole side of the grid, through which a coarser run's flow passes either way.
     *
     * @param flows at rising times. The last one holds for ever
     * @param shear how u and v depart from their depth means, m/s, at {@link #HEIGHTS} equal shares of the depth: for each column
     *     those of u, and then those of v. Where it is NaN or empty, the flow follows the log law
     */
    public record Nested(List<ParentFlow> flows, double[] shear) implements Control {
        public static final int HEIGHTS = 16;

        @Override
        public boolean isConstant() {
            return flows.size() == 1;
        }

        @Override
        public double highestLevel(double discharge) {
            return flows.stream()
                    .flatMapToDouble(flow -> Arrays.stream(flow.level()))
                    .filter(Double::isFinite)
                    .max()
                    .orElse(Double.NEGATIVE_INFINITY);
        }
    }

    /** The level of uniform flow on a slope, by the bed's roughness along the line. */
    public record Uniform(double slope) implements Control {}

    /** Nothing holds the water back: fast flow leaves as it comes, and slow flow through critical depth. */
    public record Free() implements Control {}

    /**
     * Lets waves out, and sends one in.
     *
     * @param level the level that the incoming wave alone would give, m, against simulated seconds
     * @param rest the still level, m
     * @param period of the waves, s, which sets their speed; zero for long waves
     * @param clamp the time over which a steady current stops raising the level, s; infinite for never
     */
    public record Radiating(Table level, double rest, double period, double clamp) implements Control {
        @Override
        public double highestLevel(double discharge) {
            return level.greatest();
        }

        @Override
        public boolean isConstant() {
            return level.isConstant();
        }

        @Override
        public Control atStart() {
            return new Level(Table.constant(level.at(0)));
        }
    }
}
