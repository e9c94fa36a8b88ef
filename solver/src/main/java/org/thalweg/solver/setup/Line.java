package org.thalweg.solver.setup;

/** A straight line on the map. */
public record Line(Point from, Point to) {
    public static Line of(double x0, double y0, double x1, double y1) {
        return new Line(new Point(x0, y0), new Point(x1, y1));
    }

    public double length() {
        return StrictMath.hypot(to.x() - from.x(), to.y() - from.y());
    }
}
