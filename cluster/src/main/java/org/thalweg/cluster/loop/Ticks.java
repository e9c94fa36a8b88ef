package org.thalweg.cluster.loop;

import java.math.BigDecimal;

/** The times at which one kind of output falls due: the multiples of an interval, and the end. */
final class Ticks {
    /** Times that differ by less than this share are one time; a step between them would be all rounding error. */
    private static final double SAME = 1e-12;

    private final BigDecimal interval;
    private final double end;
    private long count;
    private double next;

    /** Starts at the first multiple after zero. */
    Ticks(double interval, double end) {
        this.interval = BigDecimal.valueOf(interval);
        this.end = end;
        advance();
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
