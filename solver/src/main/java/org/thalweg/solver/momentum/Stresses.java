package org.thalweg.solver.momentum;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.grid.Lanes.ZERO;

import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Walk;

/** The explicit part of the divergence of nu (du_i/dx_j + du_j/dx_i). Each method adds a force over density, m4/s2. */
final class Stresses {
    /** Molecular plus eddy viscosity on the edges of {@link Motion#shear}, m2/s. */
    final float[][] onEdge = new float[3][];

    private final Motion motion;
    private final Tile tile;
    private final float molecular;

    Stresses(Motion motion, Scratch scratch, float molecular) {
        this.motion = motion;
        this.tile = motion.tile;
        this.molecular = molecular;
        for (int one = 0; one < motion.dimensions; one++) {
            for (int other = one + 1; other < motion.dimensions; other++) {
                onEdge[Motion.edge(one, other)] = scratch.layered(tile);
                average(motion.step[one], motion.step[other], onEdge[Motion.edge(one, other)]);
            }
        }
    }

    private void average(int one, int other, float[] result) {
        Walk walk = tile.wide;
        float[] nu = tile.floats(Field.VISCOSITY);
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            fromArray(F, nu, n)
                    .add(fromArray(F, nu, n + one))
                    .add(fromArray(F, nu, n + other))
                    .add(fromArray(F, nu, n + one + other))
                    .mul(0.25f)
                    .add(molecular)
                    .intoArray(result, n);
        }
    }

    /** Shear stress across the two upright sides that face {@code direction}, whose width is given. */
    void shear(int component, int direction, float[] width, float[] force) {
        Walk walk = tile.inner;
        float[] nu = onEdge[Motion.edge(component, direction)];
        float[] shear = motion.shear[Motion.edge(component, direction)];
        float[] wet = motion.wet[component];
        int step = motion.step[direction];
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            var here = fromArray(F, wet, n);
            var next = fromArray(F, wet, n + step);
            var last = fromArray(F, wet, n - step);
            var high = fromArray(F, nu, n).mul(fromArray(F, shear, n)).mul(here.blend(next, next.compare(LT, here)));
            var low = fromArray(F, nu, n - step)
                    .mul(fromArray(F, shear, n - step))
                    .mul(here.blend(last, last.compare(LT, here)));
            high.sub(low)
                    .mul(fromArray(F, width, walk.column[m]))
                    .add(fromArray(F, force, n))
                    .intoArray(force, n);
        }
    }

    /** Normal stress on u or v. */
    void normal(Side side, float[] force) {
        Walk walk = tile.inner;
        float[] nu = tile.floats(Field.VISCOSITY);
        float[] length = tile.floats(side.length());
        float[] width = tile.floats(side.width());
        float[] change = motion.change[side.ordinal()][side.ordinal()];
        float[] wet = motion.wet[side.ordinal()];
        int step = tile.step(side);
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int p = walk.column[m];
            var here = fromArray(F, wet, n);
            var next = fromArray(F, wet, n + step);
            var last = fromArray(F, wet, n - step);
            var high = fromArray(F, nu, n + step)
                    .add(molecular)
                    .mul(fromArray(F, change, n))
                    .mul(here.blend(next, next.compare(LT, here)))
                    .div(fromArray(F, length, p + step));
            var low = fromArray(F, nu, n)
                    .add(molecular)
                    .mul(fromArray(F, change, n - step))
                    .mul(here.blend(last, last.compare(LT, here)))
                    .div(fromArray(F, length, p));
            high.sub(low)
                    .mul(fromArray(F, width, p).mul(2))
                    .add(fromArray(F, force, n))
                    .intoArray(force, n);
        }
    }

    /** The part nu dw/dx of the stress on the top and bottom of u, and likewise of v. The rest is implicit. */
    void transposed(Side side, float[] force) {
        Walk walk = tile.inner;
        float[] nu = onEdge[1 + side.ordinal()];
        float[] change = motion.change[2][side.ordinal()];
        float[] wet = motion.wet[side.ordinal()];
        float[] width = tile.floats(side.width());
        float[] perGap = motion.stack.perGap;
        int plane = tile.plane;
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int k = walk.layer[m];
            var here = fromArray(F, wet, n);
            var above = fromArray(F, wet, n + plane);
            var below = fromArray(F, wet, n - plane);
            var high = fromArray(F, nu, n)
                    .mul(fromArray(F, change, n))
                    .mul(here.blend(above, above.compare(LT, here)).mul(perGap[k]));
            var low = fromArray(F, nu, n - plane)
                    .mul(fromArray(F, change, n - plane))
                    .mul(here.blend(below, below.compare(LT, here)).mul(perGap[k - 1]));
            high.sub(low)
                    .mul(fromArray(F, width, walk.column[m]))
                    .add(fromArray(F, force, n))
                    .intoArray(force, n);
        }
    }

    /** Writes the conductance above each w, m/s: twice the viscosity over the layer's thickness. */
    void verticalConductance(float[] conductance) {
        Walk walk = tile.inner;
        float[] nu = tile.floats(Field.VISCOSITY);
        float[] wet = motion.wet[2];
        float[] z = motion.stack.plane;
        int plane = tile.plane;
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int k = walk.layer[m];
            var both = fromArray(F, wet, n).mul(fromArray(F, wet, n + plane)).compare(GT, 0);
            ZERO.blend(fromArray(F, nu, n + plane).add(molecular).mul(2 / (z[k + 2] - z[k + 1])), both)
                    .intoArray(conductance, n);
        }
    }
}
