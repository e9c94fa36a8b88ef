package org.thalweg.solver.surface;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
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
    public static void faces(Tile tile, Scratch scratch, Weights weights) {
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
            faces(tile, scratch, side);
        }
    }

    /**
     * A face's level is the upstream one with van Leer's limited slope. Its bed is the mean of both beds in deep water,
     * and rises to the higher one at a shore or a wall.
     */
    private static void faces(Tile tile, Scratch scratch, Side side) {
        float[] bed = tile.floats(Field.BOTTOM);
        float[] level = tile.floats(Field.TOP);
        float[] bottom = tile.floats(side.bottom());
        float[] top = tile.floats(side.top());
        float[] before = scratch.plane(tile);
        int step = tile.step(side);
        for (int p = tile.column(0, 0) - step, end = tile.column(tile.nx, tile.ny - 1); p < end; p += LANES) {
            var wet = fromArray(F, level, p)
                    .compare(GT, fromArray(F, bed, p))
                    .or(fromArray(F, level, p + step).compare(GT, fromArray(F, bed, p + step)));
            if (wet.anyTrue()) {
                fromArray(F, top, p).sub(fromArray(F, bottom, p)).intoArray(before, p);
                faceLevel(tile, side, p);
                faceBed(tile, side, p);
                seed(tile, side, p, before);
            } else {
                ZERO.intoArray(bottom, p);
                ZERO.intoArray(top, p);
            }
        }
    }

    /** Gives a face with no water to draw on a level far below any bed. */
    private static void faceLevel(Tile tile, Side side, int p) {
        float[] bed = tile.floats(Field.BOTTOM);
        float[] level = tile.floats(Field.TOP);
        int step = tile.step(side);
        var mean = fromArray(F, tile.floats(side.mean()), p);
        var here = fromArray(F, level, p);
        var there = fromArray(F, level, p + step);
        var forward =
                there.sub(here).neg().blend(mean, mean.abs().compare(GT, 0)).compare(GE, 0);
        var donor = there.blend(here, forward);
        var behind = fromArray(F, level, p + 2 * step).blend(fromArray(F, level, p - step), forward);
        var bedBehind = fromArray(F, bed, p + 2 * step).blend(fromArray(F, bed, p - step), forward);
        var next = here.blend(there, forward).sub(donor);
        var last = ZERO.blend(donor.sub(behind), behind.compare(GT, bedBehind));
        var product = next.mul(last);
        var depth = donor.sub(fromArray(F, bed, p + step).blend(fromArray(F, bed, p), forward));
        donor.add(ZERO.blend(product.div(next.add(last)), product.compare(GT, 0)))
                .blend((float) -Tile.SOLID, depth.compare(LT, 0.5f * FILM))
                .intoArray(tile.floats(side.top()), p);
    }

    private static void faceBed(Tile tile, Side side, int p) {
        float[] bed = tile.floats(Field.BOTTOM);
        float[] level = tile.floats(Field.TOP);
        float[] top = tile.floats(side.top());
        int step = tile.step(side);
        var higher = fromArray(F, bed, p).max(fromArray(F, bed, p + step));
        var rise = fromArray(F, bed, p).sub(fromArray(F, bed, p + step)).abs();
        var cover = fromArray(F, level, p).min(fromArray(F, level, p + step)).sub(higher);
        var sloping = rise.mul(fromArray(F, tile.floats(side.perGap()), p)).compare(LE, Walls.CLIFF);
        var low = higher.sub(ZERO.blend(cover.min(rise.mul(0.5f)), sloping.and(cover.compare(GT, 0))));
        float[] barrier = tile.floats(Field.BARRIER);
        var least = ZERO.blend(fromArray(F, barrier, p), fromArray(F, level, p).compare(LE, fromArray(F, bed, p)))
                .blend(
                        fromArray(F, barrier, p + step),
                        fromArray(F, level, p + step).compare(LE, fromArray(F, bed, p + step)));
        var wet = fromArray(F, top, p).sub(low).compare(GE, least.add(FILM));
        ZERO.blend(low, wet).intoArray(tile.floats(side.bottom()), p);
        ZERO.blend(fromArray(F, top, p), wet).intoArray(top, p);
    }

    /** A face that was wet keeps its mean velocity. One that floods takes that of the water running towards it. */
    private static void seed(Tile tile, Side side, int p, float[] depthBefore) {
        float[] mean = tile.floats(side.mean());
        float[] level = tile.floats(Field.TOP);
        int step = tile.step(side);
        var forward = fromArray(F, level, p).compare(GE, fromArray(F, level, p + step));
        fromArray(F, mean, p + step)
                .min(0)
                .blend(fromArray(F, mean, p - step).max(0), forward)
                .blend(fromArray(F, mean, p), fromArray(F, depthBefore, p).compare(GT, 0))
                .intoArray(tile.floats(side.seed()), p);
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

    /** Finds the layers and the wet thickness of all cells, and moves the velocities and PHI into the new shape. */
    public static void cells(Tile tile, Scratch scratch, Stack stack, Weights weights) {
        if (Ranges.update(tile, scratch, stack)) {
            tile.follow();
        }
        for (Side side : Side.BOTH) {
            if (stack.single) {
                wholeFaces(tile, side);
            } else {
                float[] carried = scratch.plane(tile);
                System.arraycopy(tile.floats(side.seed()), 0, carried, 0, tile.plane);
                float[] integral = scratch.plane(tile);
                faceCells(tile, side, stack, carried, integral);
                reshapeMeans(tile, side, integral);
            }
        }
        // PHI grows as the square of the step.
        columnCells(tile, stack, scratch.plane(tile), (float) (4 * weights.ahead() * weights.ahead()));
    }

    /** A depth-averaged face that floods takes its seed. */
    private static void wholeFaces(Tile tile, Side side) {
        float[] bottom = tile.floats(side.bottom());
        float[] top = tile.floats(side.top());
        float[] seed = tile.floats(side.seed());
        float[] wet = tile.floats(side.wet());
        float[] velocity = tile.floats(side.velocity());
        Walk walk = tile.wide;
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int p = walk.column[m];
            var depth = fromArray(F, top, p).sub(fromArray(F, bottom, p));
            var isWet = depth.compare(GT, 0);
            var value = fromArray(F, seed, p)
                    .blend(fromArray(F, velocity, n), fromArray(F, wet, n).compare(GT, 0));
            ZERO.blend(value, isWet).intoArray(velocity, n);
            ZERO.blend(depth, isWet).intoArray(wet, n);
        }
    }

    /** A face that floods takes the velocity of the one below, or its seed. */
    private static void faceCells(Tile tile, Side side, Stack stack, float[] carried, float[] integral) {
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
            thickness = ZERO.blend(thickness, isWet);
            thickness.intoArray(wet, n);
            thickness.mul(value).add(fromArray(F, integral, p)).intoArray(integral, p);
        }
    }

    /**
     * The water that a face gains or loses moves with the surface, not with the mean. So the means of earlier steps change
     * with the shape. Were they kept, the shear would carry the level half a step late, and feed the waves.
     */
    private static void reshapeMeans(Tile tile, Side side, float[] integral) {
        float[] bottom = tile.floats(side.bottom());
        float[] top = tile.floats(side.top());
        float[] mean = tile.floats(side.mean());
        float[] before = tile.floats(side.meanBefore());
        for (int m = 0; m < tile.wide.wetStarts; m++) {
            int p = tile.wide.wetStart[m];
            var depth = fromArray(F, top, p).sub(fromArray(F, bottom, p));
            var old = fromArray(F, mean, p);
            var change = ZERO.blend(
                    fromArray(F, integral, p).div(depth).sub(old),
                    depth.mul(old.abs()).compare(GT, 0));
            old.add(change).intoArray(mean, p);
            fromArray(F, before, p).add(change).intoArray(before, p);
        }
    }

    /** A cell that floods takes the w of the one below, and the PHI of the surface. */
    private static void columnCells(Tile tile, Stack stack, float[] carried, float growth) {
        float[] phi = tile.floats(Field.PHI);
        float[] surface = tile.floats(Field.SURFACE_PHI);
        for (int p = 0; p < tile.plane; p += LANES) {
            fromArray(F, surface, p).mul(growth).intoArray(surface, p);
        }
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
            var wasWet = fromArray(F, rise, n).compare(GT, 0);
            fromArray(F, surface, p)
                    .blend(fromArray(F, phi, n).mul(growth), wasWet.and(isWet))
                    .intoArray(phi, n);
            if (!stack.single) {
                var value = fromArray(F, carried, p).blend(fromArray(F, w, n), wasWet);
                value.intoArray(carried, p);
                ZERO.blend(value, isWet).intoArray(w, n);
            }
            ZERO.blend(distance.blend(least, distance.compare(LT, least)), isWet)
                    .intoArray(rise, n);
        }
    }
}
