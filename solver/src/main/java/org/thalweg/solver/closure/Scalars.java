package org.thalweg.solver.closure;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.grid.Lanes.ZERO;

import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Walk;
import org.thalweg.solver.momentum.Columns;
import org.thalweg.solver.momentum.Motion;

/** The transport of a closure's positive quantities: upwind, with losses implicit, so that they stay positive. */
final class Scalars {
    private final Motion motion;
    private final Scratch scratch;
    private final Tile tile;
    private final float step;

    /** A wet cell counts as a whole layer, so that slivers cannot overshoot. */
    private final float[] mass;

    Scalars(Motion motion, Scratch scratch, float step) {
        this.motion = motion;
        this.scratch = scratch;
        this.step = step;
        tile = motion.tile;
        mass = scratch.layered(tile);
        Walk walk = tile.inner;
        float[] z = motion.stack.plane;
        for (int m = 0; m < walk.count; m++) {
            var rise = fromArray(F, motion.wet[2], walk.cell[m]);
            var whole = motion.stack.single ? rise.mul(2) : broadcast(F, z[walk.layer[m] + 1] - z[walk.layer[m]]);
            ZERO.blend(whole, rise.compare(GT, 0)).intoArray(mass, walk.cell[m]);
        }
    }

    /**
     * Advances dq/dt = gain - loss q, with advection and the diffusivity viscosity / sigma. Ghost columns end as zero.
     * Overwrites gain and loss.
     */
    void advance(float[] q, float[] viscosity, float sigma, float[] gain, float[] loss) {
        for (Side side : Side.BOTH) {
            sideways(side, 1, q, viscosity, sigma, gain, loss);
            sideways(side, -1, q, viscosity, sigma, gain, loss);
        }
        float[] conductance = scratch.layered(tile);
        float[] lift = scratch.layered(tile);
        Walk walk = tile.inner;
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            fromArray(F, gain, n).mul(step).add(fromArray(F, q, n)).intoArray(q, n);
            var both = fromArray(F, mass, n)
                    .mul(fromArray(F, mass, n + tile.plane))
                    .compare(GT, 0);
            var nu = fromArray(F, viscosity, n).add(fromArray(F, viscosity, n + tile.plane));
            ZERO.blend(nu.mul(0.5f / sigma * motion.stack.perGap[walk.layer[m]]), both)
                    .intoArray(conductance, n);
            ZERO.blend(fromArray(F, motion.velocity[2], n), both).intoArray(lift, n);
        }
        Columns.solve(tile, scratch, step, q, mass, conductance, lift, loss);
        float[] fluid = tile.floats(Field.FLUID);
        for (int m = 0; m < walk.count; m++) {
            fromArray(F, q, walk.cell[m])
                    .mul(fromArray(F, fluid, walk.column[m]))
                    .intoArray(q, walk.cell[m]);
        }
    }

    private void sideways(Side side, int sign, float[] q, float[] viscosity, float sigma, float[] gain, float[] loss) {
        Walk walk = tile.inner;
        float[] flux = motion.flux[side.ordinal()];
        float[] wet = motion.wet[side.ordinal()];
        float[] rise = motion.wet[2];
        float[] width = tile.floats(side.width());
        float[] perGap = tile.floats(side.perGap());
        float[] area = tile.floats(Field.AREA);
        int way = sign * tile.step(side);
        int back = Math.min(0, way);
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int p = walk.column[m];
            var swap = fromArray(F, viscosity, n)
                    .add(fromArray(F, viscosity, n + way))
                    .mul(fromArray(F, wet, n + back))
                    .mul(fromArray(F, width, p))
                    .mul(fromArray(F, perGap, p + back))
                    .mul(0.5f / sigma);
            var rate = fromArray(F, flux, n + back)
                    .mul(-sign)
                    .max(0)
                    .add(swap)
                    .div(fromArray(F, mass, n).mul(fromArray(F, area, p)));
            rate = ZERO.blend(
                    rate, fromArray(F, rise, n).mul(fromArray(F, rise, n + way)).compare(GT, 0));
            rate.mul(fromArray(F, q, n + way)).add(fromArray(F, gain, n)).intoArray(gain, n);
            rate.add(fromArray(F, loss, n)).intoArray(loss, n);
        }
    }
}
