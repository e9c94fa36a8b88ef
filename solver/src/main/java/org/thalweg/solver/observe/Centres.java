package org.thalweg.solver.observe;

import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Stack;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.surface.Geometry;

/** A tile's values at the centres of its own cells. Where only one of two faces is wet, its value counts. */
final class Centres {
    private final Tile tile;
    private final Stack stack;
    private final double[] level;
    private final double[] bed;
    private final float[] fluid;
    private final float[][] velocity;
    private final float[][] wet;
    private final float[][] top;
    private final float[][] bottom;

    Centres(Tile tile, Stack stack) {
        this.tile = tile;
        this.stack = stack;
        level = tile.doubles(Field.LEVEL);
        bed = tile.doubles(Field.BED);
        fluid = tile.floats(Field.FLUID);
        velocity = new float[][] {tile.floats(Field.U), tile.floats(Field.V), tile.floats(Field.W)};
        wet = new float[][] {tile.floats(Field.X_WET), tile.floats(Field.Y_WET), tile.floats(Field.RISE)};
        top = new float[][] {tile.floats(Field.X_TOP), tile.floats(Field.Y_TOP)};
        bottom = new float[][] {tile.floats(Field.X_BOTTOM), tile.floats(Field.Y_BOTTOM)};
    }

    /** Whether a column has more than a film, which could not flow. */
    boolean isWet(int p) {
        return fluid[p] > 0 && depth(p) > Geometry.FILM;
    }

    double depth(int p) {
        return level[p] - bed[p];
    }

    double level(int p) {
        return level[p] + stack.datum;
    }

    int lowest(int p) {
        return stack.layerAt((float) bed[p], tile.wetFrom[p]);
    }

    int highest(int p) {
        return Math.max(lowest(p), stack.layerAt((float) (level[p] - 0.5 * Geometry.FILM), tile.wetTo[p] - 2));
    }

    double mean(Side side, int p) {
        float[] mean = tile.floats(side.mean());
        return 0.5 * (mean[p] + mean[p - tile.step(side)]);
    }

    double bedStress(int p) {
        double friction = tile.floats(Field.FRICTION)[p];
        return Physics.DENSITY * friction * friction;
    }

    /** The nearest cell that was wet in the middle of the last step, or -1. */
    private int cell(int p, int layer) {
        int k = Math.min(layer, tile.wetTo[p] - 1);
        while (k >= tile.wetFrom[p] && wet[2][tile.cell(p, k)] == 0) {
            k--;
        }
        return k >= tile.wetFrom[p] ? tile.cell(p, k) : -1;
    }

    /** A face that is dry from bed to surface is a wall, and counts as zero. */
    double horizontal(Side side, int p, int layer) {
        int n = cell(p, layer);
        if (n < 0) {
            return 0;
        }
        int s = side.ordinal();
        int step = tile.step(side);
        if (wet[s][n] > 0 && wet[s][n - step] > 0) {
            return 0.5 * (velocity[s][n] + velocity[s][n - step]);
        }
        return 0.5 * (atFace(s, p, n) + atFace(s, p - step, n - step));
    }

    /** A face's velocity in a layer, or in the layer above or below where the face ends short of it. */
    private float atFace(int s, int p, int n) {
        if (wet[s][n] > 0 || top[s][p] <= bottom[s][p]) {
            return velocity[s][n];
        }
        return velocity[s][n - tile.plane] + velocity[s][n + tile.plane];
    }

    double vertical(int p, int layer) {
        int n = cell(p, layer);
        return n < 0 ? 0 : 0.5 * (velocity[2][n] + velocity[2][n - tile.plane]);
    }

    double scalar(Field field, int p, int layer) {
        int n = cell(p, layer);
        return n < 0 ? 0 : tile.floats(field)[n];
    }
}
