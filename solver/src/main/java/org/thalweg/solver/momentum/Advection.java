package org.thalweg.solver.momentum;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.grid.Lanes.ZERO;

import org.thalweg.solver.grid.Walk;
import org.thalweg.solver.setup.Numerics;

/**
 * Advection of momentum: the flux form less the velocity times continuity, so that momentum is conserved and a uniform
 * current stays uniform over any bed.
 *
 * <p>With differences d-, d and d+ before, across and beyond a face, the face's value is the mean of its two nodes, less
 * {@code fourth} (d+ - d-), plus {@code damping} (d+ - 2 d + d-) in the direction of the flow.
 */
record Advection(float fourth, float damping) {
    /** The vertical Courant number up to which advection is explicit. The excess is implicit and upwind. */
    private static final float EXPLICIT = 0.25f;

    static Advection of(Numerics.Advection scheme) {
        return switch (scheme) {
            case CENTRAL -> new Advection(0, 0);
            case UPWIND -> new Advection(1f / 12, 1f / 12);
            case KAWAMURA_KUWAHARA -> new Advection(1f / 12, 1f / 4);
        };
    }

    /**
     * Adds the force over density, m4/s2, of the flux in one direction.
     *
     * @param offset the step to the second flux that is averaged onto the control volume's face
     */
    void add(Walk walk, float[] flux, int offset, float[] change, int step, float[] force) {
        float even = 0.5f * fourth;
        float odd = 0.5f * damping;
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            var out = fromArray(F, flux, n).add(fromArray(F, flux, n + offset));
            var in = fromArray(F, flux, n - step).add(fromArray(F, flux, n - step + offset));
            var before = fromArray(F, change, n - step);
            var after = fromArray(F, change, n);
            var behind = before.sub(fromArray(F, change, n - 2 * step));
            var middle = after.sub(before);
            var ahead = fromArray(F, change, n + step).sub(after);
            var leaving = out.mul(after.mul(0.25f).sub(ahead.add(middle).mul(even)))
                    .add(out.abs().mul(ahead.sub(middle).mul(odd)));
            var entering = in.abs()
                    .mul(middle.sub(behind).mul(odd))
                    .sub(in.mul(before.mul(0.25f).add(middle.add(behind).mul(even))));
            fromArray(F, force, n).add(entering.sub(leaving)).intoArray(force, n);
        }
    }

    /** Splits the vertical flux above each node into an explicit part, m3/s, and an implicit one, m/s. */
    static void split(Motion motion, int component, float[] area, float step, float[] explicit, float[] implicit) {
        Walk walk = motion.tile.inner;
        float[] flux = motion.flux[2];
        float[] wet = motion.wet[component];
        int offset = motion.step[component];
        int plane = motion.tile.plane;
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            var base = fromArray(F, area, walk.column[m]);
            var speed =
                    fromArray(F, flux, n).add(fromArray(F, flux, n + offset)).div(base.add(base));
            var here = fromArray(F, wet, n);
            var above = fromArray(F, wet, n + plane);
            var most = here.blend(above, above.compare(LT, here)).mul(EXPLICIT / step);
            var part = speed.blend(most, speed.compare(GT, most)).blend(most.neg(), speed.compare(LT, most.neg()));
            part.mul(base).intoArray(explicit, n);
            ZERO.blend(speed.sub(part), most.compare(GT, 0)).intoArray(implicit, n);
        }
    }
}
