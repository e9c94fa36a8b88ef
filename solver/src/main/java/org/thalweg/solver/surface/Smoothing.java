package org.thalweg.solver.surface;

import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Tile;

/** The sub-grid diffusion of the level (Hodges and Street 1999): a discharge down the surface's slope. */
public final class Smoothing {
    private Smoothing() {}

    /** Sets that discharge at the tile's own faces, from {@code factor} times the viscosity under the surface. */
    public static void find(Tile tile, double factor, double molecular) {
        double[] level = tile.doubles(Field.LEVEL);
        for (Side side : Side.BOTH) {
            float[] flow = tile.floats(side == Side.X ? Field.X_SMOOTHING : Field.Y_SMOOTHING);
            int step = tile.step(side);
            for (int j = 0; j < tile.ny; j++) {
                for (int p = tile.column(0, j), end = p + tile.nx; p < end; p++) {
                    float here = viscosity(tile, p);
                    float next = viscosity(tile, p + step);
                    float bed = tile.floats(side.bottom())[p];
                    boolean joined = tile.floats(side.top())[p] > bed && Math.min(level[p], level[p + step]) > bed;
                    double slope = (level[p] - level[p + step]) * tile.floats(side.perGap())[p];
                    flow[p] = joined && here >= 0 && next >= 0
                            ? (float)
                                    (factor * (molecular + 0.5 * (here + next)) * slope * tile.floats(side.width())[p])
                            : 0;
                }
            }
        }
    }

    /** The eddy viscosity of a column's top cell; negative if it is dry or a ghost. */
    private static float viscosity(Tile tile, int p) {
        for (int k = tile.wetTo[p] - 1; k >= tile.wetFrom[p] && tile.floats(Field.FLUID)[p] > 0; k--) {
            if (tile.floats(Field.RISE)[tile.cell(p, k)] > 0) {
                return tile.floats(Field.VISCOSITY)[tile.cell(p, k)];
            }
        }
        return -1;
    }

    /** Adds it to the faces' discharges, after the pressure, so that it moves the level alone. */
    public static void apply(Tile tile) {
        for (Side side : Side.BOTH) {
            float[] extra = tile.floats(side == Side.X ? Field.X_SMOOTHING : Field.Y_SMOOTHING);
            double[] flow = tile.doubles(side.flow());
            for (int p = 0; p < tile.plane; p++) {
                flow[p] += extra[p];
            }
        }
    }
}
