package org.thalweg.solver.surface;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.grid.Lanes.LANES;
import static org.thalweg.solver.grid.Lanes.ZERO;

import org.thalweg.solver.boundary.Walls;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Stack;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Walk;

/** The wet shape of columns, faces and cells in the middle of a step. */
public final class Geometry {
    /** A face with less water is dry, m. */
    public static final float FILM = 1e-4f;

    /** The least rise, in layers, which keeps a sliver at the surface from amplifying round-off. */
    private static final float LEAST_RISE = 0.02f;

    private Geometry() {}

    /** Extrapolates the level of every column, and shapes the faces of the tile's own columns. */
    public static void faces(Tile tile, Weights weights) {
        double[] bed = tile.doubles(Field.BED);
        double[] level = tile.doubles(Field.LEVEL);
        double[] before = tile.doubles(Field.LEVEL_BEFORE);
        float[] top = tile.floats(Field.TOP);
        double ahead = weights.ahead();
        for (int p = 0; p < tile.plane; p++) {
            double most = 0.5 * (level[p] - bed[p]);
            double change = ahead * (level[p] - before[p]);
            top[p] = (float) (level[p] + (change > most ? most : change < -most ? -most : change));
        }
        for (Side side : Side.BOTH) {
            faces(tile, side);
        }
    }

    /**
     * A face's level is the upstream one with van Leer's limited slope. Its bed is the mean of both beds in deep water,
     * and rises to the higher one at a shore or a wall.
     */
    private static void faces(Tile tile, Side side) {
        float[] bed = tile.floats(Field.BOTTOM);
        float[] level = tile.floats(Field.TOP);
        float[] mean = tile.floats(side.mean());
        float[] perGap = tile.floats(side.perGap());
        float[] bottom = tile.floats(side.bottom());
        float[] top = tile.floats(side.top());
        float[] seed = tile.floats(side.seed());
        int step = tile.step(side);
        for (int j = side == Side.Y ? -1 : 0; j < tile.ny; j++) {
            for (int p = tile.column(side == Side.X ? -1 : 0, j), end = tile.column(tile.nx, j); p < end; p++) {
                int q = p + step;
                float low = 0;
                float high = 0;
                if (level[p] > bed[p] || level[q] > bed[q]) {
                    boolean forward = mean[p] == 0 ? level[p] >= level[q] : mean[p] > 0;
                    int donor = forward ? p : q;
                    int behind = forward ? p - step : q + step;
                    float next = (forward ? level[q] : level[p]) - level[donor];
                    float last = level[behind] > bed[behind] ? level[donor] - level[behind] : 0;
                    high = level[donor] + (next * last > 0 ? next * last / (next + last) : 0);
                    low = bed[p] > bed[q] ? bed[p] : bed[q];
                    float rise = Math.abs(bed[p] - bed[q]);
                    float cover = (level[p] < level[q] ? level[p] : level[q]) - low;
                    if (cover > 0 && rise * perGap[p] <= Walls.CLIFF) {
                        low -= cover < 0.5f * rise ? cover : 0.5f * rise;
                    }
                    if (high - low < FILM || level[donor] - bed[donor] < 0.5f * FILM) {
                        low = 0;
                        high = 0;
                    } else {
                        float arriving = forward ? mean[p - step] : mean[q];
                        seed[p] = top[p] > bottom[p] ? mean[p] : (arriving > 0) == forward ? arriving : 0;
                    }
                }
                bottom[p] = low;
                top[p] = high;
            }
        }
    }

    /**
     * Sets each of the tile's own columns' lid: the lowest of its level and those of its wet faces. What flows through a
     * face above the lid moves the surface sideways. Were it taken for a vertical velocity, its inertia would grow
     * spikes on a steep surface in a fast current.
     */
    public static void lids(Tile tile) {
        float[] lid = tile.floats(Field.LID);
        float[] bed = tile.floats(Field.BOTTOM);
        float[] level = tile.floats(Field.TOP);
        System.arraycopy(level, 0, lid, 0, tile.plane);
        for (int face = 0; face < 4; face++) {
            Side side = Side.BOTH.get(face % 2);
            float[] top = tile.floats(side.top());
            float[] bottom = tile.floats(side.bottom());
            int back = face / 2 * tile.step(side);
            for (int p = tile.row; p < tile.plane; p += LANES) {
                var high = fromArray(F, top, p - back);
                var now = fromArray(F, lid, p);
                now.blend(high, high.compare(GT, fromArray(F, bottom, p - back)).and(high.compare(LT, now)))
                        .intoArray(lid, p);
            }
        }
        for (int p = 0; p < tile.plane; p += LANES) {
            var least =
                    fromArray(F, level, p).sub(fromArray(F, bed, p)).mul(0.25f).add(fromArray(F, bed, p));
            var now = fromArray(F, lid, p);
            now.blend(least, now.compare(LT, least)).intoArray(lid, p);
        }
    }

    /** Finds the layers and the wet thickness of all cells, and moves the velocities into the new shape. */
    public static void cells(Tile tile, Scratch scratch, Stack stack) {
        ranges(tile, stack);
        tile.follow();
        for (Side side : Side.BOTH) {
            float[] carried = scratch.plane(tile);
            System.arraycopy(tile.floats(side.seed()), 0, carried, 0, tile.plane);
            faceCells(tile, side, stack, carried);
        }
        columnCells(tile, stack, scratch.plane(tile));
    }

    /** A column spans its own water and that of its faces, and in 3D one layer more for the surface. */
    private static void ranges(Tile tile, Stack stack) {
        float[] bed = tile.floats(Field.BOTTOM);
        float[] level = tile.floats(Field.TOP);
        float[] reach = tile.floats(Field.REACH);
        float[] xLow = tile.floats(Field.X_BOTTOM);
        float[] xHigh = tile.floats(Field.X_TOP);
        float[] yLow = tile.floats(Field.Y_BOTTOM);
        float[] yHigh = tile.floats(Field.Y_TOP);
        int spare = stack.single ? 1 : 2;
        for (int p = 0; p < tile.plane; p++) {
            boolean wet = level[p] > bed[p];
            float low = wet ? bed[p] : Float.MAX_VALUE;
            float high = wet ? level[p] : -Float.MAX_VALUE;
            for (int face = 0; face < 4; face++) {
                int f = Math.max(0, face == 1 ? p - 1 : face == 3 ? p - tile.row : p);
                float under = face < 2 ? xLow[f] : yLow[f];
                float over = face < 2 ? xHigh[f] : yHigh[f];
                if (over > under) {
                    low = under < low ? under : low;
                    high = over > high ? over : high;
                }
            }
            reach[p] = low;
            int from = high > low ? stack.layerAt(low, tile.wetFrom[p]) : Tile.NONE;
            int to = high > low ? stack.layerAt(high, tile.wetTo[p] - spare) + spare : 0;
            tile.from[p] = Math.min(from, tile.wetFrom[p]);
            tile.to[p] = Math.max(to, tile.wetTo[p]);
            tile.wetFrom[p] = from;
            tile.wetTo[p] = to;
        }
    }

    /** A face that floods takes the velocity of the one below, or its seed. */
    private static void faceCells(Tile tile, Side side, Stack stack, float[] carried) {
        float[] bottom = tile.floats(side.bottom());
        float[] top = tile.floats(side.top());
        float[] wet = tile.floats(side.wet());
        float[] velocity = tile.floats(side.velocity());
        Walk walk = tile.wide;
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int p = walk.column[m];
            int k = walk.layer[m];
            var high = fromArray(F, top, p);
            var low = fromArray(F, bottom, p);
            var thickness = high.blend(stack.plane[k + 1], high.compare(GT, stack.plane[k + 1]))
                    .sub(low.blend(stack.plane[k], low.compare(LT, stack.plane[k])));
            var isWet = thickness.compare(GT, 0);
            var value = fromArray(F, carried, p)
                    .blend(fromArray(F, velocity, n), fromArray(F, wet, n).compare(GT, 0));
            value.intoArray(carried, p);
            ZERO.blend(value, isWet).intoArray(velocity, n);
            ZERO.blend(thickness, isWet).intoArray(wet, n);
        }
    }

    private static void columnCells(Tile tile, Stack stack, float[] carried) {
        float[] bottom = tile.floats(Field.BOTTOM);
        float[] top = tile.floats(Field.LID);
        float[] rise = tile.floats(Field.RISE);
        float[] w = tile.floats(Field.W);
        Walk walk = tile.wide;
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int p = walk.column[m];
            float floor = stack.plane[walk.layer[m]];
            float ceiling = stack.plane[walk.layer[m] + 1];
            float next = stack.plane[walk.layer[m] + 2];
            float least = stack.single ? 0 : LEAST_RISE * (ceiling - floor);
            var high = fromArray(F, top, p);
            var low = fromArray(F, bottom, p);
            low = low.blend(floor, low.compare(LT, floor));
            var isWet = high.compare(GT, low).and(low.compare(LT, ceiling));
            var distance = high.blend(next, high.compare(GT, next)).sub(low).mul(0.5f);
            var value = fromArray(F, carried, p)
                    .blend(fromArray(F, w, n), fromArray(F, rise, n).compare(GT, 0));
            value.intoArray(carried, p);
            ZERO.blend(value, isWet).intoArray(w, n);
            ZERO.blend(distance.blend(least, distance.compare(LT, least)), isWet)
                    .intoArray(rise, n);
        }
    }
}
