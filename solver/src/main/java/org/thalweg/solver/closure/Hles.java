package org.thalweg.solver.closure;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.grid.Lanes.TINY;
import static org.thalweg.solver.grid.Lanes.ZERO;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.thalweg.solver.boundary.BedFriction;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Walk;
import org.thalweg.solver.momentum.Motion;
import org.thalweg.solver.setup.Closing;

/**
 * HLES (Uittenbogaard and van Vossen 2004): a horizontal viscosity for the large flat eddies that the grid misses,
 * nu = (sqrt((gamma sigma)^2 S*:S* + B^2) - B) / ks^2.
 *
 * <p>S* is the strain of the depth-mean velocity less its running mean, with S:S = ux^2 + vy^2 + (uy + vx)^2 / 2.
 * B = 3 cf U / (4 h) is what the bed drains, and 1 / ks^2 = dx dy / (0.3 pi)^2. The 3D turbulence adds Elder's viscosity
 * in depth-averaged flow, and that of k-epsilon, which alone mixes vertically, in layers.
 */
record Hles(Closing choices, @Nullable KEpsilon layered) implements Closure {
    /** Half of 0.844 sqrt(1 - 1 / 9), for a spectrum of slope -3, times the Schmidt number 0.7. */
    private static final float GAMMA_SIGMA = 0.2785f;

    private static final float PER_AREA = (float) (1 / (0.3 * Math.PI * 0.3 * Math.PI));

    /** The default time of the filter, in depths over the speed. */
    private static final float DEPTHS = 50;

    @Override
    public List<Field> shared() {
        return layered == null ? List.of() : layered.shared();
    }

    @Override
    public void viscosity(Motion motion, Scratch scratch) {
        Tile tile = motion.tile;
        Walk walk = tile.wide;
        float[] nu = tile.floats(Field.VISCOSITY);
        if (layered == null) {
            walk.clear(nu);
            BlendedLes.addElder(tile);
        } else {
            layered.viscosity(motion, scratch);
        }
        float[] subgrid = subgrid(tile, scratch);
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            ZERO.blend(
                            fromArray(F, subgrid, walk.column[m]),
                            fromArray(F, motion.wet[2], n).compare(GT, 0))
                    .add(fromArray(F, nu, n))
                    .intoArray(nu, n);
        }
    }

    /** Differences of a high-passed velocity along a step, where both faces are wet. */
    private static float[] change(Tile tile, Scratch scratch, Side side, Side along) {
        float[] mean = tile.floats(side.mean());
        float[] slow = tile.floats(side == Side.X ? Field.X_SLOW : Field.Y_SLOW);
        float[] perGap = tile.floats(along.perGap());
        float[] change = scratch.plane(tile);
        int step = tile.step(along);
        for (int m = 0; m < tile.wide.wetStarts; m++) {
            int p = tile.wide.wetStart[m];
            var here = fromArray(F, slow, p);
            var next = fromArray(F, slow, p + step);
            var fast = fromArray(F, mean, p + step)
                    .sub(next)
                    .sub(fromArray(F, mean, p).sub(here));
            ZERO.blend(
                            fast.mul(fromArray(F, perGap, p)),
                            here.abs().min(next.abs()).compare(GT, 0))
                    .intoArray(change, p);
        }
        return change;
    }

    private static float[] subgrid(Tile tile, Scratch scratch) {
        float[] ux = change(tile, scratch, Side.X, Side.X);
        float[] uy = change(tile, scratch, Side.X, Side.Y);
        float[] vx = change(tile, scratch, Side.Y, Side.X);
        float[] vy = change(tile, scratch, Side.Y, Side.Y);
        float[] subgrid = tile.floats(Field.SUBGRID);
        float[] x = tile.floats(Field.X_MEAN);
        float[] y = tile.floats(Field.Y_MEAN);
        int row = tile.row;
        for (int m = 0; m < tile.wide.wetStarts; m++) {
            int p = tile.wide.wetStart[m];
            var a = fromArray(F, uy, p).add(fromArray(F, vx, p));
            var b = fromArray(F, uy, p - 1).add(fromArray(F, vx, p - 1));
            var c = fromArray(F, uy, p - row).add(fromArray(F, vx, p - row));
            var d = fromArray(F, uy, p - row - 1).add(fromArray(F, vx, p - row - 1));
            var strain = a.mul(a).add(b.mul(b)).add(c.mul(c)).add(d.mul(d)).mul(0.125f);
            a = fromArray(F, ux, p - 1);
            b = fromArray(F, vy, p - row);
            strain = strain.add(a.mul(a)).add(b.mul(b)).mul(GAMMA_SIGMA * GAMMA_SIGMA);
            a = fromArray(F, x, p).add(fromArray(F, x, p - 1));
            b = fromArray(F, y, p).add(fromArray(F, y, p - row));
            var depth = fromArray(F, tile.floats(Field.TOP), p).sub(fromArray(F, tile.floats(Field.BOTTOM), p));
            var friction = fromArray(F, tile.floats(Field.FRICTION), p);
            var leak = friction.mul(friction)
                    .mul(1.5f)
                    .div(a.mul(a).add(b.mul(b)).sqrt().mul(depth).add(1e-9f));
            strain.div(strain.add(leak.mul(leak)).sqrt().add(leak).add(TINY))
                    .mul(fromArray(F, tile.floats(Field.AREA), p))
                    .mul(PER_AREA)
                    .intoArray(subgrid, p);
        }
        return subgrid;
    }

    @Override
    public void advance(Motion motion, Scratch scratch, float step) {
        for (Side side : Side.BOTH) {
            filter(motion.tile, side, step);
        }
        if (layered != null) {
            layered.advance(motion, scratch, step);
        }
    }

    /** The recursive low-pass filter. A running mean is zero only where it is dry, and starts from the velocity. */
    private void filter(Tile tile, Side side, float step) {
        float[] mean = tile.floats(side.mean());
        float[] slow = tile.floats(side == Side.X ? Field.X_SLOW : Field.Y_SLOW);
        float[] speed = tile.floats(side.other().mean());
        for (int m = 0; m < tile.wide.wetStarts; m++) {
            int p = tile.wide.wetStart[m];
            var depth = fromArray(F, tile.floats(side.top()), p).sub(fromArray(F, tile.floats(side.bottom()), p));
            var now = fromArray(F, mean, p);
            var across = fromArray(F, speed, p);
            var elapsed = choices.filterTime() > 0
                    ? broadcast(F, step / (float) choices.filterTime())
                    : now.mul(now)
                            .add(across.mul(across))
                            .sqrt()
                            .mul(step / DEPTHS)
                            .div(depth.add(TINY));
            var last = fromArray(F, slow, p);
            last = last.blend(now, last.eq(0));
            last = now.sub(last).mul(elapsed.div(elapsed.add(1))).add(last);
            ZERO.blend(last.blend(TINY, last.eq(0)), depth.compare(GT, 0)).intoArray(slow, p);
        }
    }

    @Override
    public void mixing(
            Motion motion, Scratch scratch, Side side, BedFriction friction, float[] viscosity, float[] conductance) {
        if (layered != null) {
            layered.mixing(motion, scratch, side, friction, viscosity, conductance);
        }
    }
}
