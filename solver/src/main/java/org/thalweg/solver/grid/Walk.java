package org.thalweg.solver.grid;

import static org.thalweg.solver.grid.Lanes.LANES;
import static org.thalweg.solver.grid.Lanes.ZERO;

/**
 * The vectors of a tile that hold water, layer by layer from the bottom. A kernel is one loop over a walk, forwards to
 * climb the columns or backwards to descend them. Which dry cells a walk includes depends on the tiling, so a kernel
 * must leave a dry cell as it would be had it been skipped.
 */
public final class Walk {
    /** The number of vectors. */
    public int count;

    /** For each vector: its first cell, that cell's column, and its layer. */
    public int[] cell = new int[0];

    public int[] column = new int[0];
    public int[] layer = new int[0];

    /** The first columns of the {@code wetStarts} vectors that have any layer. */
    public final int[] wetStart;

    public int wetStarts;

    private final int[] starts;
    private final int[] from;
    private final int[] to;

    Walk(int[] starts) {
        this.starts = starts;
        from = new int[starts.length];
        to = new int[starts.length];
        wetStart = new int[starts.length];
    }

    /** Follows the tile's ranges of layers. */
    void follow(Tile tile, boolean moved) {
        boolean changed = moved;
        int total = 0;
        int[] low = tile.from;
        int[] high = tile.to;
        for (int s = 0; s < starts.length; s++) {
            int lowest = Tile.NONE;
            int highest = 0;
            for (int p = starts[s], end = p + LANES; p < end; p++) {
                lowest = Math.min(lowest, low[p]);
                highest = Math.max(highest, high[p]);
            }
            changed |= lowest != from[s] || highest != to[s];
            from[s] = lowest;
            to[s] = highest;
            total += Math.max(0, highest - lowest);
        }
        if (changed) {
            list(tile, total);
        }
    }

    private void list(Tile tile, int total) {
        if (total > cell.length) {
            cell = new int[total + total / 4];
            column = new int[cell.length];
            layer = new int[cell.length];
        }
        wetStarts = 0;
        for (int s = 0; s < starts.length; s++) {
            if (from[s] < to[s]) {
                wetStart[wetStarts++] = starts[s];
            }
        }
        count = 0;
        for (int k = tile.firstLayer(); count < total; k++) {
            for (int s = 0; s < starts.length; s++) {
                if (k >= from[s] && k < to[s]) {
                    cell[count] = tile.cell(starts[s], k);
                    column[count] = starts[s];
                    layer[count++] = k;
                }
            }
        }
    }

    /** Zeroes the walk's cells. */
    public void clear(float[] values) {
        for (int m = 0; m < count; m++) {
            ZERO.intoArray(values, cell[m]);
        }
    }
}
