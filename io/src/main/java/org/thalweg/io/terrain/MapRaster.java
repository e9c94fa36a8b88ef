package org.thalweg.io.terrain;

import org.thalweg.io.crs.Reference;

/**
 * A raster as its file gives it.
 *
 * @param values row by row from the south; NaN where there are no data
 * @param unit the values' unit as the file spells it, or empty
 */
public record MapRaster(Frame frame, double[] values, Reference reference, String unit) {
    /** The value of pixel (i, j), or NaN outside the raster. */
    public double at(int i, int j) {
        return i < 0 || j < 0 || i >= frame.columns() || j >= frame.rows()
                ? Double.NaN
                : values[j * frame.columns() + i];
    }
}
