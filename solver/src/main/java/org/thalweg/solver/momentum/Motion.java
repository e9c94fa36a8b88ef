package org.thalweg.solver.momentum;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.grid.Lanes.ZERO;

import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Stack;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Walk;

/**
 * One tile's flow at the start of a step, in the forms that advection, diffusion and the closures need. Components and
 * directions are 0, 1 and 2 for x, y and z; depth-averaged flow has the first two.
 */
public final class Motion {
    public final Tile tile;
    public final Stack stack;
    public final int dimensions;

    /** The step of the index in each direction. */
    public final int[] step;

    public final float[][] velocity;

    /** The thickness of each component's control volume, m. */
    public final float[][] wet;

    /** Discharge through each face, m3/s. */
    public final float[][] flux = new float[3][];

    /** By component and direction, the next node's velocity less this one's, m/s; zero unless both are wet. */
    public final float[][][] change = new float[3][3][];

    /** Twice the strain rate on the edges along z, y and x, 1/s: see {@link #edge}. */
    public final float[][] shear = new float[3][];

    Motion(Tile tile, Scratch scratch, Stack stack) {
        this.tile = tile;
        this.stack = stack;
        dimensions = stack.single ? 2 : 3;
        step = new int[] {1, tile.row, tile.plane};
        velocity = new float[][] {tile.floats(Field.U), tile.floats(Field.V), tile.floats(Field.W)};
        wet = new float[][] {tile.floats(Field.X_WET), tile.floats(Field.Y_WET), tile.floats(Field.RISE)};
        for (int c = 0; c < dimensions; c++) {
            flux[c] = scratch.layered(tile);
            for (int d = 0; d < dimensions; d++) {
                change[c][d] = scratch.layered(tile);
            }
            if (stack.single) {
                differences(tile.wide, velocity[c], wet[c], 1, change[c][0]);
                differences(tile.wide, velocity[c], wet[c], tile.row, change[c][1]);
            } else {
                differences(tile, velocity[c], wet[c], change[c]);
            }
        }
        sideFlux(tile.wide, velocity[0], wet[0], tile.floats(Field.DY), flux[0]);
        sideFlux(tile.wide, velocity[1], wet[1], tile.floats(Field.DX), flux[1]);
        shear[0] = scratch.layered(tile);
        levelShear(shear[0]);
        if (!stack.single) {
            for (Side side : Side.BOTH) {
                shear[1 + side.ordinal()] = scratch.layered(tile);
                uprightShear(side, shear[1 + side.ordinal()]);
            }
            verticalFlux();
        }
    }

    /** The place in {@link #shear} of the edge between two different directions. */
    public static int edge(int one, int other) {
        return one + other - 1;
    }

    private static void differences(Walk walk, float[] u, float[] wet, int step, float[] change) {
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            var both = fromArray(F, wet, n).mul(fromArray(F, wet, n + step)).compare(GT, 0);
            ZERO.blend(fromArray(F, u, n + step).sub(fromArray(F, u, n)), both).intoArray(change, n);
        }
    }

    private static void differences(Tile tile, float[] u, float[] wet, float[][] change) {
        Walk walk = tile.wide;
        int row = tile.row;
        int plane = tile.plane;
        float[] x = change[0];
        float[] y = change[1];
        float[] z = change[2];
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            var here = fromArray(F, u, n);
            var thickness = fromArray(F, wet, n);
            var east = thickness.mul(fromArray(F, wet, n + 1)).compare(GT, 0);
            var north = thickness.mul(fromArray(F, wet, n + row)).compare(GT, 0);
            var above = thickness.mul(fromArray(F, wet, n + plane)).compare(GT, 0);
            ZERO.blend(fromArray(F, u, n + 1).sub(here), east).intoArray(x, n);
            ZERO.blend(fromArray(F, u, n + row).sub(here), north).intoArray(y, n);
            ZERO.blend(fromArray(F, u, n + plane).sub(here), above).intoArray(z, n);
        }
    }

    private static void sideFlux(Walk walk, float[] u, float[] wet, float[] width, float[] flux) {
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            fromArray(F, u, n)
                    .mul(fromArray(F, wet, n))
                    .mul(fromArray(F, width, walk.column[m]))
                    .intoArray(flux, n);
        }
    }

    private void verticalFlux() {
        Walk walk = tile.wide;
        float[] area = tile.floats(Field.AREA);
        float[] w = velocity[2];
        float[] result = flux[2];
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            fromArray(F, w, n).mul(fromArray(F, area, walk.column[m])).intoArray(result, n);
        }
    }

    private void levelShear(float[] result) {
        Walk walk = tile.wide;
        float[] perX = tile.floats(Field.X_PER_GAP);
        float[] perY = tile.floats(Field.Y_PER_GAP);
        float[] uy = change[0][1];
        float[] vx = change[1][0];
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int p = walk.column[m];
            fromArray(F, uy, n)
                    .mul(fromArray(F, perY, p))
                    .add(fromArray(F, vx, n).mul(fromArray(F, perX, p)))
                    .intoArray(result, n);
        }
    }

    private void uprightShear(Side side, float[] result) {
        Walk walk = tile.wide;
        float[] perGap = tile.floats(side.perGap());
        float[] uz = change[side.ordinal()][2];
        float[] wx = change[2][side.ordinal()];
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            fromArray(F, uz, n)
                    .mul(stack.perGap[walk.layer[m]])
                    .add(fromArray(F, wx, n).mul(fromArray(F, perGap, walk.column[m])))
                    .intoArray(result, n);
        }
    }

    /** Writes 2 S_ij S_ij at the cells' centres, 1/s2, good in the tile and one ring of its halo. */
    public void strainSquared(float[] result) {
        levelStrain(result);
        if (!stack.single) {
            uprightStrain(result);
        }
    }

    private void levelStrain(float[] result) {
        Walk walk = tile.wide;
        float[] dx = tile.floats(Field.DX);
        float[] dy = tile.floats(Field.DY);
        float[] ux = change[0][0];
        float[] vy = change[1][1];
        float[] xy = shear[0];
        int row = tile.row;
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            var x = fromArray(F, ux, n - 1).div(fromArray(F, dx, walk.column[m]));
            var y = fromArray(F, vy, n - row).div(fromArray(F, dy, walk.column[m]));
            var a = fromArray(F, xy, n);
            var b = fromArray(F, xy, n - 1);
            var c = fromArray(F, xy, n - row);
            var d = fromArray(F, xy, n - row - 1);
            var edges = a.mul(a).add(b.mul(b)).add(c.mul(c)).add(d.mul(d));
            x.mul(x).add(y.mul(y)).mul(2).add(edges.mul(0.25f)).intoArray(result, n);
        }
    }

    private void uprightStrain(float[] result) {
        Walk walk = tile.wide;
        float[] wz = change[2][2];
        float[] xz = shear[1];
        float[] yz = shear[2];
        int row = tile.row;
        int plane = tile.plane;
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int k = walk.layer[m];
            var z = fromArray(F, wz, n - plane).mul(1 / (stack.plane[k + 1] - stack.plane[k]));
            var a = fromArray(F, xz, n);
            var b = fromArray(F, xz, n - 1);
            var c = fromArray(F, xz, n - plane);
            var d = fromArray(F, xz, n - plane - 1);
            var edges = a.mul(a).add(b.mul(b)).add(c.mul(c)).add(d.mul(d));
            a = fromArray(F, yz, n);
            b = fromArray(F, yz, n - row);
            c = fromArray(F, yz, n - plane);
            d = fromArray(F, yz, n - plane - row);
            edges = edges.add(a.mul(a).add(b.mul(b)).add(c.mul(c)).add(d.mul(d)));
            fromArray(F, result, n).add(z.mul(z).mul(2)).add(edges.mul(0.25f)).intoArray(result, n);
        }
    }
}
