package org.thalweg.io.terrain;

/** Where a raster's pixels lie: the south-west corner and the pixel's sides, in the map's own unit. */
public record Frame(int columns, int rows, double west, double south, double dx, double dy) {
    public double east() {
        return west + columns * dx;
    }

    public double north() {
        return south + rows * dy;
    }
}
