package org.thalweg.solver;

import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Point;

/** Coordinates along and across a direction that is turned against the grid. */
record Frame(double x0, double y0, double degrees) {
    double cos() {
        return Math.cos(Math.toRadians(degrees));
    }

    double sin() {
        return Math.sin(Math.toRadians(degrees));
    }

    double along(double x, double y) {
        return (x - x0) * cos() + (y - y0) * sin();
    }

    double across(double x, double y) {
        return (y - y0) * cos() - (x - x0) * sin();
    }

    Point at(double along, double across) {
        return new Point(x0 + along * cos() - across * sin(), y0 + along * sin() + across * cos());
    }

    Line line(double along, double halfWidth) {
        return new Line(at(along, -halfWidth), at(along, halfWidth));
    }
}
