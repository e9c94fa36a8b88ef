package org.thalweg.cases.validate;

import org.thalweg.cases.Curve;

/** Vectors for a {@link Panel}: strokes with a barb, in the chart's own units. */
public final class Arrows {
    private final Curve.Trace strokes = new Curve.Trace();

    /** Passes over a vector that is NaN. */
    public void add(double x, double y, double dx, double dy) {
        if (Double.isFinite(dx + dy)) {
            strokes.add(x, y);
            strokes.add(x + dx, y + dy);
            strokes.add(x + 0.7 * dx - 0.2 * dy, y + 0.7 * dy + 0.2 * dx);
            strokes.add(x, Double.NaN);
        }
    }

    public Curve curve() {
        return strokes.curve();
    }
}
