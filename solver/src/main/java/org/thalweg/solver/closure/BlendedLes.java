package org.thalweg.solver.closure;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.grid.Lanes.TINY;
import static org.thalweg.solver.grid.Lanes.ZERO;

import org.thalweg.solver.boundary.BedFriction;
import org.thalweg.solver.boundary.WallLaw;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Walk;
import org.thalweg.solver.momentum.Motion;

/**
 * The default closure: Smagorinsky's model, plus the vertical mixing that the grid cannot resolve.
 *
 * <p>Smagorinsky's length is limited to kappa z at the bed (Mason and Thomson 1992). The vertical viscosity is at least
 * f kappa u* z (1 - z / h), the parabola of uniform flow. The share f is one where cells are wider than the eddies that
 * carry the stress: in the whole depth on a river's grid, and in the lowest cells on any. It falls to zero as the grid
 * gets finer. Depth-averaged flow gets the parabola's mean, Elder's kappa u* h / 6.
 */
final class BlendedLes implements Closure {
    /** The cells across the depth, and across the height above the bed, at which half of the stress is resolved. */
    static final float PER_DEPTH = 4;

    private static final float PER_HEIGHT = 0.5f;

    private final Smagorinsky plain = new Smagorinsky();

    @Override
    public void viscosity(Motion motion, Scratch scratch) {
        if (motion.stack.single) {
            plain.viscosity(motion, scratch);
            addElder(motion.tile);
        } else {
            limited(motion);
        }
    }

    /** Adds Elder's viscosity to that of a depth-averaged tile. */
    static void addElder(Tile tile) {
        Walk walk = tile.wide;
        float[] nu = tile.floats(Field.VISCOSITY);
        float[] friction = tile.floats(Field.FRICTION);
        float[] top = tile.floats(Field.TOP);
        float[] bottom = tile.floats(Field.BOTTOM);
        for (int m = 0; m < walk.count; m++) {
            int p = walk.column[m];
            fromArray(F, top, p)
                    .sub(fromArray(F, bottom, p))
                    .mul(fromArray(F, friction, p))
                    .mul(WallLaw.KAPPA / 6)
                    .add(fromArray(F, nu, walk.cell[m]))
                    .intoArray(nu, walk.cell[m]);
        }
    }

    private static void limited(Motion motion) {
        Tile tile = motion.tile;
        Walk walk = tile.wide;
        float[] nu = tile.floats(Field.VISCOSITY);
        float[] size = tile.floats(Field.AREA_POWER);
        float[] bottom = tile.floats(Field.BOTTOM);
        float[] wet = motion.wet[2];
        float[] z = motion.stack.plane;
        float constant = Smagorinsky.CONSTANT * Smagorinsky.CONSTANT;
        motion.strainSquared(nu);
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int p = walk.column[m];
            int k = walk.layer[m];
            var grid = fromArray(F, size, p).mul(constant * motion.stack.power[k]);
            var wall = fromArray(F, bottom, p).sub(0.5f * (z[k] + z[k + 1])).mul(WallLaw.KAPPA);
            wall = wall.mul(wall);
            var square = grid.mul(wall).div(grid.add(wall));
            ZERO.blend(
                            fromArray(F, nu, n).sqrt().mul(square),
                            fromArray(F, wet, n).compare(GT, 0))
                    .intoArray(nu, n);
        }
    }

    @Override
    public void mixing(
            Motion motion, Scratch scratch, Side side, BedFriction friction, float[] viscosity, float[] conductance) {
        Tile tile = motion.tile;
        float[] coarse = scratch.plane(tile);
        float[] bottom = tile.floats(side.bottom());
        float[] top = tile.floats(side.top());
        float[] area = tile.floats(Field.AREA);
        for (int m = 0; m < tile.inner.wetStarts; m++) {
            int p = tile.inner.wetStart[m];
            var depth = fromArray(F, top, p).sub(fromArray(F, bottom, p));
            var cells = depth.mul(depth).div(fromArray(F, area, p).mul(PER_DEPTH * PER_DEPTH));
            broadcast(F, 1).div(cells.mul(cells).mul(cells).add(1)).intoArray(coarse, p);
        }
        perLogarithm(motion, side, friction, conductance);
        blend(motion, side, coarse, friction.speed, viscosity, conductance);
    }

    /**
     * Writes 1 / ln(z2 / z1) for the heights of each two nodes. Times kappa u* (1 - z / h), that is the conductance which
     * gives the log profile exactly. The block at the bed has its mean velocity at 1 / e of its height.
     */
    static void perLogarithm(Motion motion, Side side, BedFriction friction, float[] conductance) {
        Tile tile = motion.tile;
        Walk walk = tile.inner;
        float[] bottom = tile.floats(side.bottom());
        float[] wet = motion.wet[side.ordinal()];
        float[] blockTop = friction.blockTop;
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int p = walk.column[m];
            float z = motion.stack.plane[walk.layer[m] + 1];
            var height = broadcast(F, z).sub(fromArray(F, bottom, p));
            var low = height.sub(fromArray(F, wet, n).mul(0.5f))
                    .blend(
                            height.mul((float) (1 / Math.E)),
                            fromArray(F, blockTop, p).compare(GE, z));
            var high = height.add(fromArray(F, wet, n + tile.plane).mul(0.5f));
            var gap = high.sub(low);
            var sum = high.add(low);
            // ln(high / low) by its Pade approximant in gap / sum.
            var over = sum.mul(sum.mul(sum).sub(gap.mul(gap).mul(0.6f)));
            var under = gap.mul(sum.mul(sum).mul(2).sub(gap.mul(gap).mul(8f / 15)));
            over.div(under.add(TINY)).intoArray(conductance, n);
        }
    }

    /** Where the parabola rules, Smagorinsky's viscosity counts half: it then only matters in free shear layers. */
    private static void blend(
            Motion motion, Side side, float[] coarse, float[] speed, float[] viscosity, float[] conductance) {
        Tile tile = motion.tile;
        float[] top = tile.floats(side.top());
        Walk walk = tile.inner;
        float[] bottom = tile.floats(side.bottom());
        float[] area = tile.floats(Field.AREA);
        float[] wet = motion.wet[side.ordinal()];
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int p = walk.column[m];
            var height = fromArray(F, bottom, p).sub(motion.stack.plane[walk.layer[m] + 1]);
            var reach = fromArray(F, area, p).mul(PER_HEIGHT * PER_HEIGHT);
            reach = reach.mul(reach);
            height = height.mul(height);
            var near = reach.div(height.mul(height).add(reach));
            var whole = fromArray(F, coarse, p);
            var share = near.blend(whole, whole.compare(GT, near));
            var span =
                    fromArray(F, wet, n).add(fromArray(F, wet, n + tile.plane)).add(TINY);
            var resolved =
                    fromArray(F, viscosity, n).mul(broadcast(F, 2).sub(share)).div(span);
            var surface = fromArray(F, top, p);
            var below = surface.sub(motion.stack.plane[walk.layer[m] + 1]).div(surface.sub(fromArray(F, bottom, p)));
            var modelled = fromArray(F, conductance, n)
                    .mul(share)
                    .mul(below)
                    .mul(fromArray(F, speed, p).mul(WallLaw.KAPPA));
            resolved.blend(modelled, modelled.compare(GT, resolved)).intoArray(conductance, n);
        }
    }
}
