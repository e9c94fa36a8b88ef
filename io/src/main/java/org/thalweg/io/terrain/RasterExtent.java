package org.thalweg.io.terrain;

import org.thalweg.io.text.Numbers;

/** Where a raster's pixels lie: the south-west corner and the pixel's sides, in the map's own unit. */
public record RasterExtent(int columns, int rows, double west, double south, double dx, double dy) {
    /** The fewest pixels of at most {@code size} that fill a box. */
    public static RasterExtent over(double west, double south, double east, double north, double size) {
        int columns = (int) Math.max(1, Math.ceil((east - west) / size - 1e-6));
        int rows = (int) Math.max(1, Math.ceil((north - south) / size - 1e-6));
        return new RasterExtent(columns, rows, west, south, (east - west) / columns, (north - south) / rows);
    }

    public double east() {
        return west + columns * dx;
    }

    public double north() {
        return south + rows * dy;
    }

    /** The centre of column {@code i}. */
    public double x(double i) {
        return west + (i + 0.5) * dx;
    }

    /** The centre of row {@code j}. */
    public double y(double j) {
        return south + (j + 0.5) * dy;
    }

    /** The same box with its pixels cut into up to three parts a side, so that their mean sees detail of this size. */
    RasterExtent refined(double detail) {
        int across = (int) Math.min(3, Math.ceil(dx / detail - 1e-6));
        int along = (int) Math.min(3, Math.ceil(dy / detail - 1e-6));
        return new RasterExtent(columns * across, rows * along, west, south, dx / across, dy / along);
    }

    /** The box, for messages. */
    public String extent() {
        return "x " + Numbers.show(west) + " to " + Numbers.show(east()) + ", y " + Numbers.show(south) + " to "
                + Numbers.show(north());
    }
}
