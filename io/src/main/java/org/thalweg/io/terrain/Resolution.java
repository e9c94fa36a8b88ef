package org.thalweg.io.terrain;

import java.util.function.Function;

/**
 * The finest detail that a file holds, and how to get it.
 *
 * @param dx the side of its pixels, or the spacing of its points, in map units
 * @param isRaster whether its own pixels are delivered. Otherwise it is sampled, twice as finely, so that a crest is met at any angle
 * @param reader gives at least what lies under a frame from {@link #pixels}, on pixels of that size
 */
public record Resolution(double dx, double dy, boolean isRaster, Function<RasterExtent, MapRaster> reader) {
    /** The pixels under some cells, {@code thinning} times as large as the finest. {@code file} is the whole file's frame. */
    public RasterExtent pixels(RasterExtent file, RasterExtent cells, int thinning) {
        if (!isRaster) {
            int columns = cells.columns() * parts(cells.dx(), thinning * dx / 2, cells.columns());
            int rows = cells.rows() * parts(cells.dy(), thinning * dy / 2, cells.rows());
            return new RasterExtent(
                    columns,
                    rows,
                    cells.west(),
                    cells.south(),
                    cells.dx() * cells.columns() / columns,
                    cells.dy() * cells.rows() / rows);
        }
        double west = file.west() + Math.floor((cells.west() - file.west()) / dx + 1e-6) * dx;
        double south = file.south() + Math.floor((cells.south() - file.south()) / dy + 1e-6) * dy;
        return new RasterExtent(
                (int) Math.ceil((cells.east() - west) / (thinning * dx) - 1e-6),
                (int) Math.ceil((cells.north() - south) / (thinning * dy) - 1e-6),
                west,
                south,
                thinning * dx,
                thinning * dy);
    }

    /** Of a cell, so many that they are no wider than a size, and that those of all cells can be counted. */
    private static int parts(double cell, double size, int cells) {
        return (int) Math.max(
                1, Math.min(Math.ceil(cell / size - 1e-6), Math.floor((double) Integer.MAX_VALUE / cells)));
    }
}
