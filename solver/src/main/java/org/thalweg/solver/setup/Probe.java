package org.thalweg.solver.setup;

/**
 * A column whose level and depth-mean velocity are recorded, and perhaps a point in it.
 *
 * @param height of that point above the column's mean bed, m; NaN if it is not given so
 * @param z its elevation, m; the same
 */
public record Probe(String name, Point at, double height, double z) {
    public Probe(String name, Point at) {
        this(name, at, Double.NaN, Double.NaN);
    }

    public boolean hasPoint() {
        return !Double.isNaN(height) || !Double.isNaN(z);
    }

    /** The point's elevation however it is given, m. */
    public double elevation(Setup setup) {
        return Double.isNaN(height)
                ? z
                : height
                        + setup.bed()
                                .at(
                                        setup.grid().x().cellAt(at.x()),
                                        setup.grid().y().cellAt(at.y()));
    }
}
