package org.thalweg.solver.momentum;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.grid.Lanes.TINY;
import static org.thalweg.solver.grid.Lanes.ZERO;
import static org.thalweg.solver.setup.Physics.GRAVITY;

import org.thalweg.solver.grid.Elementary;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Walk;

/** The forces that a case may switch on: vegetation, wind, surface tension and buoyancy. */
final class BodyForces {
    /** The wind fades out over water shallower than this, m, which has no inertia to bear it. */
    private static final float SHELTERED = 0.01f;

    private BodyForces() {}

    /** Adds the rate Cd a |V| / 2 at which stems slow each component, for the share of a cell that they fill. */
    static void vegetation(Motion motion, int component, float[] sink) {
        Tile tile = motion.tile;
        Walk walk = tile.inner;
        float[] drag = tile.floats(Field.STEM_DRAG);
        float[] crown = tile.floats(Field.CROWN);
        float[] bottom = tile.floats(
                component == 2 ? Field.BOTTOM : Side.BOTH.get(component).bottom());
        float[] wet = motion.wet[component];
        float[] u = motion.velocity[component];
        float[] v = motion.velocity[(component + 1) % 3];
        float[] w = motion.velocity[(component + 2) % 3];
        int own = motion.step[component];
        int toV = motion.step[(component + 1) % 3];
        int toW = motion.step[(component + 2) % 3];
        int next = component == 2 ? 0 : own;
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int p = walk.column[m];
            var floor = fromArray(F, bottom, p).max(motion.stack.plane[walk.layer[m]]);
            var thickness = fromArray(F, wet, n);
            var here = fromArray(F, crown, p).sub(floor).max(0).min(thickness);
            var there = fromArray(F, crown, p + next).sub(floor).max(0).min(thickness);
            var rate = here.mul(fromArray(F, drag, p)).add(there.mul(fromArray(F, drag, p + next)));
            var b = fromArray(F, v, n)
                    .add(fromArray(F, v, n + own))
                    .add(fromArray(F, v, n - toV))
                    .add(fromArray(F, v, n + own - toV));
            var c = fromArray(F, w, n)
                    .add(fromArray(F, w, n + own))
                    .add(fromArray(F, w, n - toW))
                    .add(fromArray(F, w, n + own - toW));
            var a = fromArray(F, u, n);
            var speed = b.mul(b).add(c.mul(c)).mul(1f / 16).add(a.mul(a)).sqrt();
            rate.mul(speed)
                    .div(thickness.add(thickness).add(TINY))
                    .add(fromArray(F, sink, n))
                    .intoArray(sink, n);
        }
    }

    /** Adds the wind's force, m4/s2, to what the top cells receive, and lets it stir the column as the bed does. */
    static void wind(Tile tile, Side side, double[] wind, float[] area, float[] momentum, float[] frictionSpeed) {
        float[] top = tile.floats(side.top());
        float[] bottom = tile.floats(side.bottom());
        float speed = (float) Math.sqrt(Elementary.hypot((float) wind[0], (float) wind[1]));
        for (int m = 0; m < tile.inner.wetStarts; m++) {
            int p = tile.inner.wetStart[m];
            var exposed = fromArray(F, top, p)
                    .sub(fromArray(F, bottom, p))
                    .mul(1 / SHELTERED)
                    .min(1);
            exposed.mul(fromArray(F, area, p))
                    .mul((float) wind[side.ordinal()])
                    .add(fromArray(F, momentum, p))
                    .intoArray(momentum, p);
            fromArray(F, frictionSpeed, p).max(speed).intoArray(frictionSpeed, p);
        }
    }

    /** Adds the gradient of the pressure under a curved surface, tension over density times the curvature. */
    static void tension(Tile tile, Side side, double tension, double ahead, float[] drive) {
        float[] perGap = tile.floats(side.perGap());
        int step = tile.step(side);
        for (int j = 0; j < tile.ny; j++) {
            for (int p = tile.column(0, j), end = p + tile.nx; p < end; p++) {
                if (tile.floats(side.top())[p] > tile.floats(side.bottom())[p]) {
                    drive[p] += (float)
                            (tension * (curvature(tile, p + step, ahead) - curvature(tile, p, ahead)) * perGap[p]);
                }
            }
        }
    }

    /** Above zero in a trough. The surface meets a wall or a shore at a right angle. */
    private static double curvature(Tile tile, int p, double ahead) {
        double sum = 0;
        for (Side side : Side.BOTH) {
            int step = tile.step(side);
            sum += (sine(tile, side, p, ahead) - sine(tile, side, p - step, ahead)) / tile.floats(side.length())[p];
        }
        return sum;
    }

    private static double sine(Tile tile, Side side, int p, double ahead) {
        double[] level = tile.doubles(Field.LEVEL);
        double[] before = tile.doubles(Field.LEVEL_BEFORE);
        int q = p + tile.step(side);
        double rise = (1 + ahead) * (level[q] - level[p]) - ahead * (before[q] - before[p]);
        double slope = rise * tile.floats(side.perGap())[p];
        return tile.floats(side.top())[p] > tile.floats(side.bottom())[p] ? slope / Math.sqrt(1 + slope * slope) : 0;
    }

    /**
     * Boussinesq buoyancy, as the gradient of the hydrostatic pressure of the excess density. It is summed from the
     * surface down out of differences within each layer, so level layers over any bed push nothing.
     */
    static void buoyancy(Motion motion, Scratch scratch, Side side, double expansion, float step) {
        Tile tile = motion.tile;
        Walk walk = tile.inner;
        float[] c = tile.floats(Field.CONCENTRATION);
        float[] u = motion.velocity[side.ordinal()];
        float[] wet = motion.wet[side.ordinal()];
        float[] rise = motion.wet[2];
        float[] level = tile.floats(Field.TOP);
        float[] perGap = tile.floats(side.perGap());
        float[] carried = scratch.plane(tile);
        int offset = tile.step(side);
        float scale = (float) (GRAVITY * expansion) * step;
        for (int m = walk.count - 1; m >= 0; m--) {
            int n = walk.cell[m];
            int p = walk.column[m];
            var thickness = fromArray(F, wet, n);
            var here = fromArray(F, c, n);
            var next = fromArray(F, c, n + offset);
            var isTop = thickness
                    .compare(GT, 0)
                    .and(fromArray(F, wet, n + tile.plane).eq(0));
            var tilt = fromArray(F, level, p).sub(fromArray(F, level, p + offset));
            var above = fromArray(F, carried, p).blend(tilt.mul(here.add(next)).mul(0.5f), isTop);
            var both = fromArray(F, rise, n).mul(fromArray(F, rise, n + offset)).compare(GT, 0);
            var half = ZERO.blend(here.sub(next).mul(thickness).mul(0.5f), both);
            above.add(half)
                    .mul(fromArray(F, perGap, p))
                    .mul(scale)
                    .add(fromArray(F, u, n))
                    .intoArray(u, n);
            above.add(half).add(half).intoArray(carried, p);
        }
    }
}
