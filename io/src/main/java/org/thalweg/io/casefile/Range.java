package org.thalweg.io.casefile;

import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Numbers;

/** What a key measures, and the least and most that it may be in SI. The limits catch slips, far outside real use. */
record Range(Dimension dimension, double least, double most) {
    /** From the deepest trench to the highest summit, which leaves out the usual codes for no data but -9999. */
    static final Range ELEVATION = new Range(Dimension.LENGTH, -12_000, 9000);

    static final Range DISCHARGE = new Range(Dimension.DISCHARGE, 0, 1e8);
    static final Range INTERVAL = new Range(Dimension.TIME, 1e-9, 1e12);
    static final Range COORDINATE = new Range(Dimension.NONE, -1e9, 1e9);

    boolean holds(double value) {
        return value >= least && value <= most;
    }

    @Override
    public String toString() {
        return "from " + Numbers.show(least) + " to " + dimension.show(most);
    }
}
