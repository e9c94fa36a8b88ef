package org.thalweg.cluster.loop;

import java.math.BigDecimal;

/** The times at which one kind of output falls due: the multiples of an interval, and the end. */
final class OutputTimes {
    /** Times that differ by less than this share are one time; a step between them would be all rounding error. */
    private static final double SAME = 1e-12;

    private final BigDecimal interval;
    private final double end;
    private long count;
    private double next;

    /** Starts at the first multiple that is not due at a time; where {@code exact}, at the first that is later. */
    OutputTimes(double interval, double end, double time, boolean exact) {
        this.interval = BigDecimal.valueOf(interval);
        this.end = end;
        count = Math.max(0, (long) (time / interval) - 2);
        next = Double.NEGATIVE_INFINITY;
        do {
            advance();
        } while (exact ? next <= time : due(time));
    }

    /** The same ticks, from the first that is not due at a time. */
    OutputTimes after(double time) {
        return new OutputTimes(interval.doubleValue(), end, time, false);
    }

    /** Infinite once the end has been passed. */
    double next() {
        return next;
    }

    boolean due(double time) {
        return next <= time * (1 + SAME);
    }

    /** Multiplies in decimal, so that the third tick of 0.1 is the 0.3 that a user will look for. */
    void advance() {
        if (next >= end) {
            next = Double.POSITIVE_INFINITY;
        } else {
            double multiple = interval.multiply(BigDecimal.valueOf(++count)).doubleValue();
            next = multiple * (1 + 2 * SAME) >= end ? end : multiple;
        }
    }
}
