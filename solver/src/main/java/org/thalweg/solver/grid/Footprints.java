package org.thalweg.solver.grid;

/** The groups of a tile's columns that cover the rectangles on which kernels run, a bit for each. */
record Footprints(long[] own, long[] ring, long[] all, long[] fromWest, long[] fromSouth) {
    static Footprints of(Tile tile) {
        return new Footprints(
                tile.footprint(0, 0, 0, p -> p),
                tile.footprint(1, 1, 1, p -> p),
                tile.footprint(Tile.HALO, Tile.HALO, Tile.HALO, p -> p),
                tile.footprint(1, 0, 0, p -> p),
                tile.footprint(0, 1, 0, p -> p));
    }
}
