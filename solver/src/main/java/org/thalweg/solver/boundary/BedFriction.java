package org.thalweg.solver.boundary;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.grid.Lanes.LANES;
import static org.thalweg.solver.grid.Lanes.TINY;
import static org.thalweg.solver.grid.Lanes.ZERO;
import static org.thalweg.solver.setup.Physics.GRAVITY;

import org.thalweg.solver.domain.Domain;
import org.thalweg.solver.grid.Elementary;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Stack;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Walk;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Roughness;

/**
 * The bed's grip on one family of a tile's faces in one step.
 *
 * <p>The stress acts on a block of the lowest cells that move as one: at least half a layer thick, and above the
 * roughness, so that no sliver stands alone. Where a sloping bed crosses a level the block changes at a stroke, so the
 * wall law reads the mean velocity of the block and the layer above it, which does not.
 */
public final class BedFriction {
    /** The elevation at which the block ends, m. */
    public final float[] blockTop;

    /** The friction velocity, m/s. */
    public final float[] speed;

    /** The stress over density is {@code drag} (m/s) times the block's new velocity, plus {@code rest} (m2/s2). */
    public final float[] drag;

    public final float[] rest;

    private final Tile tile;
    private final Side side;

    /** The one layer of depth-averaged flow is both the block and the sample, which then share their arrays. */
    private final boolean single;

    private final float[] sampleTop;

    /** The velocity of the block and of the sample, at first in m/s and then over its u+. */
    private final float[] ofBlock;

    private final float[] ofSample;
    private final float[] blockRatio;
    private final float[] sampleRatio;

    private BedFriction(Tile tile, Scratch scratch, Side side, boolean single) {
        this.tile = tile;
        this.side = side;
        blockTop = scratch.plane(tile);
        speed = scratch.plane(tile);
        drag = scratch.plane(tile);
        rest = scratch.plane(tile);
        ofBlock = scratch.plane(tile);
        blockRatio = scratch.plane(tile);
        this.single = single;
        sampleTop = single ? blockTop : scratch.plane(tile);
        ofSample = single ? ofBlock : scratch.plane(tile);
        sampleRatio = single ? blockRatio : scratch.plane(tile);
    }

    /** Applies the wall law to the faces of each {@link Side}, and sets {@link Field#FRICTION}. */
    public static BedFriction[] of(Tile tile, Scratch scratch, Domain domain) {
        boolean single = domain.stack.single;
        BedFriction[] both = {
            new BedFriction(tile, scratch, Side.X, single), new BedFriction(tile, scratch, Side.Y, single)
        };
        Roughness.Law law = domain.setup.bedRoughness().law();
        Physics physics = domain.setup.physics();
        for (BedFriction faces : both) {
            // Without eddies nothing would tell the layer above what the block feels.
            faces.blocks(domain.stack, law, physics.turbulence() == Physics.Turbulence.NONE ? 0 : 1);
        }
        if (law == Roughness.Law.SLIP) {
            return both;
        }
        for (BedFriction faces : both) {
            faces.velocities(domain.stack);
        }
        for (int s = 0; s < 2 && law == Roughness.Law.SAND; s++) {
            both[s].sand(scratch, (float) physics.viscosity(), both[1 - s].ofSample);
        }
        for (BedFriction faces : both) {
            faces.scale();
        }
        both[0].stress(both[1].ofSample);
        both[1].stress(both[0].ofSample);
        atColumns(tile, both[0].ofSample, both[1].ofSample);
        return both;
    }

    /**
     * Where roughness makes the block thicker than usual, the step in velocity at its top stands for the log profile all
     * through it. This scales what would take that step for a shear across one layer.
     */
    public void spread(Stack stack, float[] betweenLayers) {
        float[] bottom = tile.floats(side.bottom());
        Walk walk = tile.wide;
        for (int m = 0; m < walk.wetStarts; m++) {
            int p = walk.wetStart[m];
            int last = walk.endBelow(m, blockTop, stack);
            for (int k = walk.first[m] + 1; k < last; k++) {
                float layer = stack.plane[k + 1] - stack.plane[k];
                var height = broadcast(F, stack.plane[k + 1]).sub(fromArray(F, bottom, p));
                var thick = fromArray(F, blockTop, p).eq(stack.plane[k + 1]).and(height.compare(GT, 1.5f * layer));
                var value = fromArray(F, betweenLayers, tile.cell(p, k));
                value.blend(value.mul(layer).div(height.add(0.5f * layer)), thick)
                        .intoArray(betweenLayers, tile.cell(p, k));
            }
        }
    }

    private void blocks(Stack stack, Roughness.Law law, int above) {
        float[] bottom = tile.floats(side.bottom());
        float[] top = tile.floats(side.top());
        float[] z = stack.plane;
        if (law == Roughness.Law.MANNING) {
            manning(sampleRatio);
            if (single) {
                wholeDepth();
                return;
            }
        }
        for (int p = 0; p < tile.plane; p++) {
            float depth = top[p] - bottom[p];
            float whole = sampleRatio[p];
            sampleRatio[p] = 0;
            if (depth > 0) {
                float value = roughness(p);
                int k = stack.layerAt(bottom[p], tile.wetFrom[p]);
                k += z[k + 1] - bottom[p] < 0.5f * (z[k + 1] - z[k]) ? 1 : 0;
                float end;
                float ratio;
                do {
                    end = endAt(z, ++k, top[p]);
                    ratio = ratio(law, value, whole, end - bottom[p], depth);
                } while (ratio < WallLaw.LEAST && end < top[p]);
                blockTop[p] = end;
                blockRatio[p] = ratio;
                sampleTop[p] = end < top[p] ? endAt(z, k + above, top[p]) : end;
                sampleRatio[p] = sampleTop[p] > end ? ratio(law, value, whole, sampleTop[p] - bottom[p], depth) : ratio;
            }
        }
    }

    private void wholeDepth() {
        float[] bottom = tile.floats(side.bottom());
        float[] top = tile.floats(side.top());
        for (int m = 0; m < tile.wide.wetStarts; m++) {
            int p = tile.wide.wetStart[m];
            var level = fromArray(F, top, p);
            var ratio = ZERO.blend(fromArray(F, sampleRatio, p).max(1), level.compare(GT, fromArray(F, bottom, p)));
            level.intoArray(blockTop, p);
            ratio.intoArray(blockRatio, p);
        }
    }

    /** Writes {@link WallLaw#manning} of each face. The sixth root starts from square roots, and takes a step of Halley's. */
    private void manning(float[] ratio) {
        float[] bottom = tile.floats(side.bottom());
        float[] top = tile.floats(side.top());
        float[] roughness = tile.floats(Field.ROUGHNESS);
        for (int m = 0; m < tile.wide.wetStarts; m++) {
            int p = tile.wide.wetStart[m];
            var half =
                    fromArray(F, top, p).sub(fromArray(F, bottom, p)).add(TINY).sqrt();
            var eighth = half.sqrt().sqrt();
            var root = eighth.mul(eighth.sqrt().sqrt());
            var cube = root.mul(root).mul(root);
            root = root.mul(cube.add(half).add(half)).div(cube.add(cube).add(half));
            var n = fromArray(F, roughness, p).add(fromArray(F, roughness, p + tile.step(side)));
            root.div(n.mul(0.5f * (float) Math.sqrt(GRAVITY)).add(TINY)).intoArray(ratio, p);
        }
    }

    /** A plane, or the surface if that is less than half a layer above it. */
    private static float endAt(float[] z, int k, float surface) {
        return surface - z[k] < 0.5f * (z[k + 1] - z[k]) ? surface : z[k];
    }

    private static float ratio(Roughness.Law law, float value, float whole, float thickness, float depth) {
        float ratio = WallLaw.LEAST;
        if (law == Roughness.Law.MANNING) {
            ratio = thickness < depth ? whole + Elementary.log(thickness / depth) * (1 / WallLaw.KAPPA) : whole;
        } else if (value > 0) {
            ratio = WallLaw.rough(value, thickness);
        }
        return ratio > 1 ? ratio : 1;
    }

    private float roughness(int p) {
        float[] roughness = tile.floats(Field.ROUGHNESS);
        return 0.5f * (roughness[p] + roughness[p + tile.step(side)]);
    }

    private void velocities(Stack stack) {
        float[] velocity = tile.floats(side.velocity());
        float[] wet = tile.floats(side.wet());
        Walk walk = tile.wide;
        for (int m = 0; m < walk.wetStarts; m++) {
            int p = walk.wetStart[m];
            int last = walk.endBelow(m, sampleTop, stack);
            for (int k = walk.first[m]; k < last; k++) {
                int n = tile.cell(p, k);
                var flow = fromArray(F, velocity, n).mul(fromArray(F, wet, n));
                ZERO.blend(flow, fromArray(F, sampleTop, p).compare(GT, stack.plane[k]))
                        .add(fromArray(F, ofSample, p))
                        .intoArray(ofSample, p);
                if (!single) {
                    ZERO.blend(flow, fromArray(F, blockTop, p).compare(GT, stack.plane[k]))
                            .add(fromArray(F, ofBlock, p))
                            .intoArray(ofBlock, p);
                }
            }
        }
        divide(ofSample, sampleTop);
        if (!single) {
            divide(ofBlock, blockTop);
        }
    }

    private void divide(float[] integral, float[] top) {
        float[] bottom = tile.floats(side.bottom());
        for (int m = 0; m < tile.wide.wetStarts; m++) {
            int p = tile.wide.wetStart[m];
            fromArray(F, integral, p)
                    .div(fromArray(F, top, p).sub(fromArray(F, bottom, p)).add(TINY))
                    .intoArray(integral, p);
        }
    }

    /** Replaces the rough ratios by those of {@link WallLaw#sand}. */
    private void sand(Scratch scratch, float viscosity, float[] other) {
        SandBed law = new SandBed(tile, scratch, side, sampleTop);
        law.solve(viscosity, ofSample, other);
        law.write(blockTop, sampleRatio, blockRatio);
    }

    private void scale() {
        for (int m = 0; m < tile.wide.wetStarts; m++) {
            int p = tile.wide.wetStart[m];
            fromArray(F, ofSample, p)
                    .div(fromArray(F, sampleRatio, p).add(TINY))
                    .intoArray(ofSample, p);
            if (!single) {
                fromArray(F, ofBlock, p)
                        .div(fromArray(F, blockRatio, p).add(TINY))
                        .intoArray(ofBlock, p);
            }
        }
    }

    /** The component across is the mean over those of the four faces around that have any. */
    private void stress(float[] other) {
        int step = tile.step(side);
        int across = tile.step(side.other());
        for (int m = 0; m < tile.inner.wetStarts; m++) {
            int p = tile.inner.wetStart[m];
            var one = broadcast(F, 1);
            var a = fromArray(F, other, p);
            var b = fromArray(F, other, p + step);
            var c = fromArray(F, other, p - across);
            var d = fromArray(F, other, p + step - across);
            var count = one.blend(0, a.eq(0))
                    .add(one.blend(0, b.eq(0)))
                    .add(one.blend(0, c.eq(0)))
                    .add(one.blend(0, d.eq(0)));
            var cross = a.add(b).add(c).add(d).div(count.add(TINY));
            var along = fromArray(F, ofSample, p);
            var ratio = fromArray(F, blockRatio, p);
            var size = ZERO.blend(along.mul(along).add(cross.mul(cross)).sqrt(), ratio.compare(GT, 0));
            size.intoArray(speed, p);
            size.div(ratio.add(TINY)).intoArray(drag, p);
            size.mul(along.sub(fromArray(F, ofBlock, p))).intoArray(rest, p);
        }
    }

    private static void atColumns(Tile tile, float[] x, float[] y) {
        float[] friction = tile.floats(Field.FRICTION);
        for (int p = tile.row; p < tile.plane; p += LANES) {
            var half = broadcast(F, 0.5f);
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
