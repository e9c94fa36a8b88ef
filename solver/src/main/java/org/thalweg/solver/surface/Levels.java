package org.thalweg.solver.surface;

import static jdk.incubator.vector.FloatVector.fromArray;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.grid.Lanes.LANES;
import static org.thalweg.solver.grid.Lanes.TINY;

import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Tile;

/** Moves the surface by the discharges through the faces, in doubles, so that volume is exact whatever the pressure. */
public final class Levels {
    private Levels() {}

    /** Sets each face's discharge to the part that is known before the new velocities are. */
    public static void knownFlows(Tile tile, Weights weights) {
        for (Side side : Side.BOTH) {
            double[] flow = tile.doubles(side.flow());
            float[] top = tile.floats(side.top());
            float[] bottom = tile.floats(side.bottom());
            float[] width = tile.floats(side.width());
            float[] mean = tile.floats(side.mean());
            float[] before = tile.floats(side.meanBefore());
            float present = (float) weights.present();
            float last = (float) weights.last();
            for (int m = 0; m < tile.wide.wetStarts; m++) {
                int first = tile.wide.wetStart[m];
                for (int lane = 0; lane < LANES; lane++) {
                    int p = first + lane;
                    flow[p] = (top[p] - bottom[p]) * width[p] * (present * mean[p] + last * before[p]);
                }
            }
        }
    }

    /** Adds the part of the new velocities, given as their integral over the depth, and keeps their mean. */
    public static void newFlows(Tile tile, Side side, float[] integral, float weight) {
        double[] flow = tile.doubles(side.flow());
        float[] top = tile.floats(side.top());
        float[] bottom = tile.floats(side.bottom());
        float[] width = tile.floats(side.width());
        float[] mean = tile.floats(side.mean());
        System.arraycopy(mean, 0, tile.floats(side.meanBefore()), 0, tile.plane);
        for (int p = 0; p < tile.plane; p += LANES) {
            fromArray(F, integral, p)
                    .div(fromArray(F, top, p).sub(fromArray(F, bottom, p)).add(TINY))
                    .intoArray(mean, p);
        }
        for (int m = 0; m < tile.wide.wetStarts; m++) {
            int first = tile.wide.wetStart[m];
            for (int lane = 0; lane < LANES; lane++) {
                int p = first + lane;
                flow[p] += weight * width[p] * integral[p];
            }
        }
    }

    /** Scales down what would leave a column to what it holds, then moves the levels of the tile's own columns. */
    public static void advance(Tile tile, Scratch scratch, double step) {
        double[] bed = tile.doubles(Field.BED);
        double[] level = tile.doubles(Field.LEVEL);
        double[] x = tile.doubles(Field.X_FLOW);
        double[] y = tile.doubles(Field.Y_FLOW);
        double[] dx = tile.doubles(Field.X_SIZE);
        double[] dy = tile.doubles(Field.Y_SIZE);
        float[] fluid = tile.floats(Field.FLUID);
        double[] allowed = scratch.exact(tile);
        int row = tile.row;
        boolean drains = false;
        for (int j = -1; j <= tile.ny; j++) {
            for (int p = tile.column(-1, j), end = p + tile.nx + 2; p < end; p++) {
                allowed[p] = 1;
                if (tile.wetTo[p] > 0) {
                    double net = x[p] - x[p - 1] + y[p] - y[p - row];
                    double gross = Math.abs(x[p]) + Math.abs(x[p - 1]) + Math.abs(y[p]) + Math.abs(y[p - row]);
                    double leaving = 0.5 * (gross + net) * step;
                    double held = (level[p] - bed[p]) * dx[p] * dy[p];
                    if (leaving > held && fluid[p] > 0) {
                        allowed[p] = held / leaving;
                        drains = true;
                    }
                }
            }
        }
        if (drains) {
            limit(tile, allowed, x, y);
        }
        System.arraycopy(level, 0, tile.doubles(Field.LEVEL_BEFORE), 0, tile.plane);
        for (int j = 0; j < tile.ny; j++) {
            for (int p = tile.column(0, j), end = p + tile.nx; p < end; p++) {
                if (tile.wetTo[p] > 0 && fluid[p] > 0) {
                    double net = x[p] - x[p - 1] + y[p] - y[p - row];
                    double moved = level[p] - step * net / (dx[p] * dy[p]);
                    level[p] = moved < bed[p] ? bed[p] : moved;
                }
            }
        }
    }

    private static void limit(Tile tile, double[] allowed, double[] x, double[] y) {
        for (int j = -1; j <= tile.ny; j++) {
            for (int p = tile.column(-1, j), end = p + tile.nx + 2; p < end; p++) {
                if (allowed[p] < 1) {
                    x[p] *= x[p] > 0 ? allowed[p] : 1;
                    y[p] *= y[p] > 0 ? allowed[p] : 1;
                    x[p - 1] *= x[p - 1] < 0 ? allowed[p] : 1;
                    y[p - tile.row] *= y[p - tile.row] < 0 ? allowed[p] : 1;
                }
            }
        }
    }
}
