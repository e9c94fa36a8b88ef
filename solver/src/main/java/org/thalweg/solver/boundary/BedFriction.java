package org.thalweg.solver.boundary;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.grid.Lanes.LANES;
import static org.thalweg.solver.grid.Lanes.TINY;
import static org.thalweg.solver.grid.Lanes.ZERO;

import jdk.incubator.vector.FloatVector;
import org.thalweg.solver.domain.Domain;
import org.thalweg.solver.grid.Elementary;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Stack;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Walk;
import org.thalweg.solver.setup.Roughness;

/**
 * The bed's grip on one tile in one step, at each face.
 *
 * <p>The wall law acts on a block of the lowest cells that move as one: at least half a layer thick, and above the
 * roughness. So no sliver decides the stress.
 *
 * @param blockTop the elevation at which the block ends, m, for each {@link Side}
 * @param speed the friction velocity, m/s
 * @param drag stress over the block's velocity, m/s
 */
public record BedFriction(float[][] blockTop, float[][] speed, float[][] drag) {
    /** Applies the wall law, and sets {@link Field#FRICTION}. */
    public static BedFriction of(Tile tile, Scratch scratch, Domain domain) {
        float[][] blockTop = {scratch.plane(tile), scratch.plane(tile)};
        float[][] speed = {scratch.plane(tile), scratch.plane(tile)};
        float[][] drag = {scratch.plane(tile), scratch.plane(tile)};
        float[][] ratio = {scratch.plane(tile), scratch.plane(tile)};
        float[][] along = {scratch.plane(tile), scratch.plane(tile)};
        Roughness.Law law = domain.setup.bedRoughness().law();
        for (Side side : Side.BOTH) {
            int s = side.ordinal();
            blocks(tile, side, domain.stack, law, blockTop[s], ratio[s]);
            blockVelocity(tile, side, domain.stack, blockTop[s], along[s]);
        }
        if (law == Roughness.Law.SAND) {
            float viscosity = (float) domain.setup.physics().viscosity();
            for (Side side : Side.BOTH) {
                sand(tile, side, viscosity, blockTop[side.ordinal()], along, ratio[side.ordinal()]);
            }
        }
        if (law != Roughness.Law.SLIP) {
            divide(tile, along[0], ratio[0], along[0]);
            divide(tile, along[1], ratio[1], along[1]);
            for (Side side : Side.BOTH) {
                int s = side.ordinal();
                magnitude(tile, side, along[s], along[1 - s], speed[s]);
                divide(tile, speed[s], ratio[s], drag[s]);
            }
            atColumns(tile, along[0], along[1]);
        }
        return new BedFriction(blockTop, speed, drag);
    }

    private static void blocks(Tile tile, Side side, Stack stack, Roughness.Law law, float[] blockTop, float[] ratio) {
        float[] bottom = tile.floats(side.bottom());
        float[] top = tile.floats(side.top());
        float[] roughness = tile.floats(Field.ROUGHNESS);
        float[] z = stack.plane;
        int step = tile.step(side);
        for (int p = 0; p < tile.plane; p++) {
            float depth = top[p] - bottom[p];
            if (depth > 0) {
                float value = valueAt(roughness, p, step);
                float whole = law == Roughness.Law.MANNING ? WallLaw.manning(value, depth) : 0;
                int k = stack.layerAt(bottom[p], tile.wetFrom[p]);
                k += z[k + 1] - bottom[p] < 0.5f * (z[k + 1] - z[k]) ? 1 : 0;
                float end;
                float plus;
                do {
                    k++;
                    end = top[p] - z[k] < 0.5f * (z[k + 1] - z[k]) ? top[p] : z[k];
                    float thickness = end - bottom[p];
                    plus = law == Roughness.Law.MANNING
                            ? whole + Elementary.log(thickness / depth) * (1 / WallLaw.KAPPA)
                            : value > 0 ? WallLaw.rough(value, thickness) : WallLaw.LEAST;
                } while (plus < WallLaw.LEAST && end < top[p]);
                blockTop[p] = end;
                ratio[p] = plus > 1 ? plus : 1;
            }
        }
    }

    private static float valueAt(float[] roughness, int p, int step) {
        return 0.5f * (roughness[p] + roughness[p + step]);
    }

    private static void blockVelocity(Tile tile, Side side, Stack stack, float[] blockTop, float[] mean) {
        float[] velocity = tile.floats(side.velocity());
        float[] wet = tile.floats(side.wet());
        Walk walk = tile.wide;
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int p = walk.column[m];
            var inBlock = fromArray(F, blockTop, p).compare(GT, stack.plane[walk.layer[m]]);
            ZERO.blend(fromArray(F, velocity, n).mul(fromArray(F, wet, n)), inBlock)
                    .add(fromArray(F, mean, p))
                    .intoArray(mean, p);
        }
        float[] bottom = tile.floats(side.bottom());
        for (int m = 0; m < walk.wetStarts; m++) {
            int p = walk.wetStart[m];
            fromArray(F, mean, p)
                    .div(fromArray(F, blockTop, p).sub(fromArray(F, bottom, p)).add(TINY))
                    .intoArray(mean, p);
        }
    }

    private static void sand(Tile tile, Side side, float viscosity, float[] blockTop, float[][] along, float[] ratio) {
        float[] bottom = tile.floats(side.bottom());
        float[] roughness = tile.floats(Field.ROUGHNESS);
        float[] own = along[side.ordinal()];
        float[] other = along[side.other().ordinal()];
        int step = tile.step(side);
        int across = tile.step(side.other());
        for (int p = across; p < tile.plane; p++) {
            if (ratio[p] > 0) {
                float cross = 0.25f * (other[p] + other[p + step] + other[p - across] + other[p + step - across]);
                float speed = Elementary.hypot(own[p], cross) + 1e-12f;
                ratio[p] = WallLaw.sand(valueAt(roughness, p, step), blockTop[p] - bottom[p], speed, viscosity);
            }
        }
    }

    private static void divide(Tile tile, float[] values, float[] by, float[] result) {
        for (int m = 0; m < tile.wide.wetStarts; m++) {
            int p = tile.wide.wetStart[m];
            fromArray(F, values, p).div(fromArray(F, by, p).add(TINY)).intoArray(result, p);
        }
    }

    /** The component across is the mean over those of the four faces around that have any. */
    private static void magnitude(Tile tile, Side side, float[] own, float[] other, float[] result) {
        int step = tile.step(side);
        int across = tile.step(side.other());
        FloatVector one = broadcast(F, 1);
        for (int m = 0; m < tile.inner.wetStarts; m++) {
            int p = tile.inner.wetStart[m];
            var a = fromArray(F, other, p);
            var b = fromArray(F, other, p + step);
            var c = fromArray(F, other, p - across);
            var d = fromArray(F, other, p + step - across);
            var count = one.blend(0, a.eq(0))
                    .add(one.blend(0, b.eq(0)))
                    .add(one.blend(0, c.eq(0)))
                    .add(one.blend(0, d.eq(0)));
            var cross = a.add(b).add(c).add(d).div(count.add(TINY));
            var along = fromArray(F, own, p);
            along.mul(along).add(cross.mul(cross)).sqrt().intoArray(result, p);
        }
    }

    private static void atColumns(Tile tile, float[] x, float[] y) {
        float[] friction = tile.floats(Field.FRICTION);
        FloatVector half = broadcast(F, 0.5f);
        for (int p = tile.row; p < tile.plane; p += LANES) {
            var west = fromArray(F, x, p - 1);
            var east = fromArray(F, x, p);
            var south = fromArray(F, y, p - tile.row);
            var north = fromArray(F, y, p);
            var u = west.add(east).mul(half.blend(1, west.mul(east).eq(0)));
            var v = south.add(north).mul(half.blend(1, south.mul(north).eq(0)));
            u.mul(u).add(v.mul(v)).sqrt().intoArray(friction, p);
        }
    }
}
