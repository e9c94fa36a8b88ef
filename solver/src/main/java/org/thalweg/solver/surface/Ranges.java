package org.thalweg.solver.surface;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.grid.Lanes.LANES;

import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Stack;
import org.thalweg.solver.grid.Tile;

/** Finds the layers that each column spans: its own water and that of its faces, and in 3D one more for the surface. */
final class Ranges {
    private static final float NOWHERE = 1e9f;

    private Ranges() {}

    /** Sets the tile's ranges and {@link Field#REACH}, and tells whether the layers to visit may have changed. */
    static boolean update(Tile tile, Scratch scratch, Stack stack) {
        float[] low = tile.floats(Field.REACH);
        float[] high = scratch.plane(tile);
        float[] bed = tile.floats(Field.BOTTOM);
        float[] level = tile.floats(Field.TOP);
        float[] xBottom = tile.floats(Field.X_BOTTOM);
        float[] xTop = tile.floats(Field.X_TOP);
        float[] yBottom = tile.floats(Field.Y_BOTTOM);
        float[] yTop = tile.floats(Field.Y_TOP);
        for (int p = 0; p < tile.plane; p += LANES) {
            var dry = fromArray(F, level, p).compare(LE, fromArray(F, bed, p));
            fromArray(F, bed, p).blend(NOWHERE, dry).intoArray(low, p);
            fromArray(F, level, p).blend(-NOWHERE, dry).intoArray(high, p);
        }
        widen(tile, xBottom, xTop, 1, low, high);
        widen(tile, yBottom, yTop, tile.row, low, high);
        boolean changed = tile.receding;
        if (tile.receding) {
            System.arraycopy(tile.wetFrom, 0, tile.from, 0, tile.plane);
            System.arraycopy(tile.wetTo, 0, tile.to, 0, tile.plane);
        }
        tile.receding = layers(tile, stack, low, high);
        return changed || tile.receding;
    }

    /** Takes in the faces on both sides of each column. */
    private static void widen(Tile tile, float[] bottom, float[] top, int back, float[] low, float[] high) {
        for (int p = back; p < tile.plane; p += LANES) {
            var under = fromArray(F, bottom, p);
            var over = fromArray(F, top, p);
            var wet = over.compare(GT, under);
            var least = fromArray(F, low, p);
            var most = fromArray(F, high, p);
            least = least.blend(under, wet.and(under.compare(LT, least)));
            most = most.blend(over, wet.and(over.compare(GT, most)));
            under = fromArray(F, bottom, p - back);
            over = fromArray(F, top, p - back);
            wet = over.compare(GT, under);
            least.blend(under, wet.and(under.compare(LT, least))).intoArray(low, p);
            most.blend(over, wet.and(over.compare(GT, most))).intoArray(high, p);
        }
    }

    private static boolean layers(Tile tile, Stack stack, float[] low, float[] high) {
        int[] wetFrom = tile.wetFrom;
        int[] wetTo = tile.wetTo;
        float[] z = stack.plane;
        int spare = stack.single ? 1 : 2;
        boolean changed = false;
        for (int p = 0; p < tile.plane; p++) {
            int first = wetFrom[p];
            int last = wetTo[p] - spare;
            boolean wet = high[p] > low[p];
            boolean same = last < 0
                    ? !wet
                    : stack.single
                            ? wet
                            : z[first] <= low[p]
                                    && low[p] < z[first + 1]
                                    && z[last] <= high[p]
                                    && high[p] < z[last + 1];
            if (!same) {
                wetFrom[p] = wet ? stack.layerAt(low[p], first) : Tile.NONE;
                wetTo[p] = wet ? stack.layerAt(high[p], last) + spare : 0;
                tile.from[p] = Math.min(first, wetFrom[p]);
                tile.to[p] = Math.max(last + spare, wetTo[p]);
                changed = true;
            }
        }
        return changed;
    }
}
