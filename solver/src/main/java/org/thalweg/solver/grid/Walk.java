package org.thalweg.solver.grid;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.grid.Lanes.LANES;
import static org.thalweg.solver.grid.Lanes.ZERO;

import java.util.Arrays;

/**
 * The vectors of a tile that hold water, layer by layer from the bottom. A kernel is one loop over a walk, forwards to
 * climb the columns or backwards to descend them. Which dry cells a walk includes depends on the tiling, so a kernel
 * must leave a dry cell as it would be had it been skipped.
 */
public final class Walk {
    private static final int STALE = -1;

    /** The number of vectors. */
    public int count;

    /** For each vector: its first cell, that cell's column, and its layer. */
    public int[] cell = new int[0];

    public int[] column = new int[0];
    public int[] layer = new int[0];

    /** The first columns of the {@code wetStarts} vectors that have any layer. */
    public final int[] wetStart;

    public int wetStarts;

    /** For each of those: its first layer, and the one after its last. */
    public final int[] first;

    public final int[] end;

    private int[] fringe = new int[0];
    private int fringes = STALE;
    private final Tile tile;
    private final int[] starts;
    private final int[] from;
    private final int[] to;

    Walk(Tile tile, int[] starts) {
        this.tile = tile;
        this.starts = starts;
        from = new int[starts.length];
        to = new int[starts.length];
        wetStart = new int[starts.length];
        first = new int[starts.length];
        end = new int[starts.length];
    }

    /** Follows the tile's ranges of layers. */
    void follow(boolean moved) {
        boolean changed = moved;
        int total = 0;
        int[] low = tile.from;
        int[] high = tile.to;
        for (int s = 0; s < starts.length; s++) {
            int lowest = Tile.NONE;
            int highest = 0;
            for (int p = starts[s]; p < starts[s] + LANES; p++) {
                lowest = Math.min(lowest, low[p]);
                highest = Math.max(highest, high[p]);
            }
            changed |= lowest != from[s] || highest != to[s];
            from[s] = lowest;
            to[s] = highest;
            total += Math.max(0, highest - lowest);
        }
        if (changed) {
            list(total);
            fringes = STALE;
        }
    }

    private void list(int total) {
        if (total > cell.length) {
            cell = new int[total + total / 4];
            column = new int[cell.length];
            layer = new int[cell.length];
        }
        wetStarts = 0;
        for (int s = 0; s < starts.length; s++) {
            if (from[s] < to[s]) {
                first[wetStarts] = from[s];
                end[wetStarts] = to[s];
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

    private void surround() {
        int near = tile.row / LANES;
        int[] beside = {-near - 2, -near - 1, -near, 1 - near, -1, 0, 1, near - 1, near, near + 1, near + 2};
        fringes = 0;
        for (int s = -near - 2; s < starts.length + near + 2; s++) {
            int lowest = Tile.NONE;
            int highest = 0;
            for (int offset : beside) {
                if (s + offset >= 0 && s + offset < starts.length) {
                    lowest = Math.min(lowest, from[s + offset]);
                    highest = Math.max(highest, to[s + offset]);
                }
            }
            boolean inside = s >= 0 && s < starts.length && from[s] < to[s];
            int column = starts[0] + s * LANES;
            // Only depth-averaged flow has a single layer, and it reads no other.
            int reach = highest - lowest > 1 ? 1 : 0;
            addFringe(column, lowest - reach, inside ? from[s] : highest + reach);
            if (inside) {
                addFringe(column, to[s], highest + reach);
            }
        }
    }

    private void addFringe(int column, int low, int high) {
        for (int k = low; k < high; k++) {
            if (fringes == fringe.length) {
                fringe = Arrays.copyOf(fringe, 64 + 2 * fringes);
            }
            fringe[fringes++] = tile.cell(column, k);
        }
    }

    /** The lowest layer of the m-th wet vector whose top reaches the elevation of any lane, {@code offset} columns on. */
    public int firstReaching(int m, float[] elevation, int offset, Stack stack) {
        var lanes = fromArray(F, elevation, wetStart[m] + offset);
        int k = end[m];
        while (k > first[m] && lanes.compare(LE, stack.plane[k]).anyTrue()) {
            k--;
        }
        return k;
    }

    /** The layer of the m-th wet vector after the last that begins below the elevation of any lane. */
    public int endBelow(int m, float[] elevation, Stack stack) {
        var lanes = fromArray(F, elevation, wetStart[m]);
        int k = first[m];
        while (k < end[m] && lanes.compare(GT, stack.plane[k]).anyTrue()) {
            k++;
        }
        return k;
    }

    /** Zeroes the vectors outside the walk that its stencils read, which reach one column and one layer. */
    public void clearAround(float[] values) {
        if (fringes == STALE) {
            surround();
        }
        for (int m = 0; m < fringes; m++) {
            ZERO.intoArray(values, fringe[m]);
        }
    }

    /** Zeroes the walk's cells. */
    public void clear(float[] values) {
        for (int m = 0; m < count; m++) {
            ZERO.intoArray(values, cell[m]);
        }
    }
}
