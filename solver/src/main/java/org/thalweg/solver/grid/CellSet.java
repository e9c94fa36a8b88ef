package org.thalweg.solver.grid;

import static jdk.incubator.vector.FloatVector.fromArray;
import static org.thalweg.solver.grid.Lanes.FLOATS;
import static org.thalweg.solver.grid.Lanes.FLOATS_CLASS;
import static org.thalweg.solver.grid.Lanes.GROUP;
import static org.thalweg.solver.grid.Lanes.LANES;

import java.util.Arrays;
import jdk.incubator.vector.VectorOperators;

/**
 * A range of layers for each group of a tile's columns. Which dry cells share a group with wet ones depends on the tiling, so
 * a kernel must leave a dry cell as it would be had it been skipped.
 */
public final class CellSet {
    /** For each group, the layers from {@code from} up to, and without, {@code to}. */
    public final int[] from;

    public final int[] to;

    /** The set in the tile's own columns, in those and the first ring of the halo, and in all. */
    public final Region own;

    public final Region ring;
    public final Region all;

    /** The same in plan. */
    public final Region ownColumns;

    public final Region columns;

    final Tile tile;
    final long[] plan;
    int first;
    int end;

    private final Region[] fromBefore;
    long[] bits = new long[0];

    public CellSet(Tile tile) {
        this.tile = tile;
        from = new int[tile.groups];
        to = new int[tile.groups];
        plan = new long[tile.words];
        own = within(tile.footprints.own(), true, 0);
        ring = within(tile.footprints.ring(), true, 0);
        all = within(tile.footprints.all(), true, 0);
        ownColumns = within(tile.footprints.own(), false, 0);
        columns = within(tile.footprints.all(), false, 0);
        fromBefore =
                new Region[] {within(tile.footprints.fromWest(), true, 0), within(tile.footprints.fromSouth(), true, 0)
                };
    }

    public Region within(long[] footprint, boolean layered, int toOtherColour) {
        return new Region(this, footprint, layered, toOtherColour);
    }

    /** The set in the tile's own columns and the one before them in a horizontal direction. */
    public Region fromBefore(Direction along) {
        return fromBefore[along.ordinal()];
    }

    int start(int layer) {
        return (layer - first) * tile.words;
    }

    public long groups(int layer, int word) {
        return layer >= first && layer < end ? bits[start(layer) + word] : 0;
    }

    /** Brings the regions up to date with {@link #from} and {@link #to}. */
    public void index() {
        first = Tile.NONE;
        end = 0;
        for (int g = 0; g < from.length; g++) {
            if (from[g] < to[g]) {
                first = Math.min(first, from[g]);
                end = Math.max(end, to[g]);
            }
        }
        int words = tile.words;
        int length = Math.max(0, end - first + 1) * words;
        if (bits.length < length) {
            bits = new long[2 * length];
        }
        Arrays.fill(bits, 0, length, 0);
        Arrays.fill(plan, 0);
        for (int g = 0; g < from.length; g++) {
            if (from[g] < to[g]) {
                plan[g >> 6] |= 1L << g;
                bits[(from[g] - first) * words + (g >> 6)] |= 1L << g;
                bits[(to[g] - first) * words + (g >> 6)] |= 1L << g;
            }
        }
        for (int n = words; n < length; n++) {
            bits[n] ^= bits[n - words];
        }
    }

    /** Becomes the cells within a group, two rows and a layer of another set's. */
    void surround(CellSet water) {
        int row = tile.row / GROUP;
        Arrays.fill(from, Tile.NONE);
        Arrays.fill(to, 0);
        for (int rows = -2; rows <= 2; rows++) {
            for (int beside = Math.abs(rows) / 2 - 1; beside <= 1 - Math.abs(rows) / 2; beside++) {
                int shift = rows * row + beside;
                for (int g = Math.max(0, -shift), last = from.length - Math.max(0, shift); g < last; g++) {
                    from[g] = Math.min(from[g], water.from[g + shift] - 1);
                    to[g] = Math.max(to[g], water.to[g + shift] + 1);
                }
            }
        }
        index();
    }

    /** Becomes the layers of another set that begin below any column's elevation, and so many more. */
    public void takeBelow(CellSet water, float[] elevation, LayerStack stack, int more) {
        for (int g = 0; g < from.length; g++) {
            from[g] = water.from[g];
            to[g] = Math.min(water.to[g], water.endBelow(g, elevation, stack) + more);
        }
        index();
    }

    /** Becomes the layers of another set that reach any column's elevation, and so many below. */
    public void takeAbove(CellSet water, float[] elevation, LayerStack stack, int more) {
        for (int g = 0; g < from.length; g++) {
            int reaching = water.firstReaching(g, elevation, stack);
            from[g] = reaching < water.to[g] ? Math.max(water.from[g], reaching - more) : reaching;
            to[g] = water.to[g];
        }
        index();
    }

    /** Becomes another set in those of some columns' groups where a field is anywhere above zero. */
    public void takeWhere(CellSet water, Region where, float[] values) {
        for (int g = 0; g < from.length; g++) {
            boolean taken =
                    (where.groups(0, g >> 6) >>> g & 1) != 0 && anyAbove(values, tile.firstColumn + GROUP * g, 0);
            from[g] = water.from[g];
            to[g] = taken ? water.to[g] : 0;
        }
        index();
    }

    /** The layer after the last of a group that begins below the elevation of any of its columns. */
    public int endBelow(int group, float[] elevation, LayerStack stack) {
        int k = from[group];
        while (k < to[group] && anyAbove(elevation, tile.firstColumn + GROUP * group, stack.plane[k])) {
            k++;
        }
        return k;
    }

    /** The lowest layer of a group whose top reaches the elevation of any of its columns. */
    public int firstReaching(int group, float[] elevation, LayerStack stack) {
        int k = to[group];
        while (k > from[group] && anyUpTo(elevation, tile.firstColumn + GROUP * group, stack.plane[k])) {
            k--;
        }
        return k;
    }

    /** Whether a field is above a value anywhere in the group that starts at a column. */
    public static boolean anyAbove(float[] elevation, int first, float z) {
        boolean any = false;
        for (int lane = 0; lane < GROUP; lane += LANES) {
            any |= FLOATS_CLASS
                    .cast(fromArray(FLOATS, elevation, first + lane))
                    .compare(VectorOperators.GT, z)
                    .anyTrue();
        }
        return any;
    }

    private static boolean anyUpTo(float[] elevation, int first, float z) {
        boolean any = false;
        for (int lane = 0; lane < GROUP; lane += LANES) {
            any |= FLOATS_CLASS
                    .cast(fromArray(FLOATS, elevation, first + lane))
                    .compare(VectorOperators.LE, z)
                    .anyTrue();
        }
        return any;
    }
}
