package org.thalweg.solver.pressure;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LT;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.grid.Lanes.LANES;
import static org.thalweg.solver.grid.Lanes.ZERO;

import java.util.Arrays;
import java.util.List;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Tile;

/**
 * Moves equations and values between a tile and the one whose columns are its columns merged {@code x} by {@code y}, each 1 or 2. On the merged
 * tile the wet thickness of a face holds its whole conductance, and REACH and TOP hold a column's range of layers.
 */
record Merging(int x, int y) {
    /** Twice the distance would give a half. A little more keeps the corrections of many grids from overshooting. */
    private static final float SHARE = 0.6f;

    void columns(Tile fine, Tile coarse) {
        float[] leak = fine.floats(Field.LEAK);
        float[] resistance = fine.floats(Field.RESISTANCE);
        float[] fluid = fine.floats(Field.FLUID);
        for (int j = 0; j < coarse.ny; j++) {
            for (int i = 0; i < coarse.nx; i++) {
                int from = Tile.NONE;
                int to = 0;
                float lost = 0;
                float area = 0;
                float free = 1;
                for (int corner = 0; corner < x * y; corner++) {
                    int p = fine.column(x * i + corner % x, y * j + corner / x);
                    if (fine.wetTo[p] > 0) {
                        from = Math.min(from, fine.wetFrom[p]);
                        to = Math.max(to, fine.wetTo[p]);
                        lost += leak[p];
                        area += resistance[p] > 0 ? 1 / resistance[p] : 0;
                        free = Math.min(free, fluid[p]);
                    }
                }
                int c = coarse.column(i, j);
                coarse.floats(Field.REACH)[c] = from;
                coarse.floats(Field.TOP)[c] = to;
                coarse.floats(Field.LEAK)[c] = lost;
                coarse.floats(Field.RESISTANCE)[c] = area > 0 ? 1 / area : 0;
                coarse.floats(Field.FLUID)[c] = to > 0 ? free : 0;
            }
        }
    }

    /** A merged face conducts a share of what its two faces do, and a merged cell rises as the lowest: where one column is open to the air, the others cannot be far from it. */
    void cells(Tile fine, Scratch scratch, Tile coarse) {
        for (Field field : List.of(Field.X_WET, Field.Y_WET, Field.RISE, Field.SOURCE, Field.PHI)) {
            coarse.wide.clear(coarse.floats(field));
        }
        for (int c = 0; c < coarse.plane; c++) {
            coarse.to[c] = (int) coarse.floats(Field.TOP)[c];
            coarse.from[c] = coarse.to[c] > 0 ? (int) coarse.floats(Field.REACH)[c] : Tile.NONE;
            coarse.wetFrom[c] = coarse.from[c];
            coarse.wetTo[c] = coarse.to[c];
        }
        coarse.follow();
        Arrays.fill(coarse.floats(Field.X_CONDUCTANCE), 1);
        Arrays.fill(coarse.floats(Field.Y_CONDUCTANCE), 1);
        float[] east = scratch.plane(fine);
        float[] north = scratch.plane(fine);
        float[] rises = scratch.plane(fine);
        float[] absent = scratch.plane(fine);
        for (int p = 0; p < fine.plane; p++) {
            absent[p] = fine.wetTo[p] > 0 ? 0 : Float.MAX_VALUE;
        }
        for (int k = fine.firstLayer(); k < lastLayer(fine); k++) {
            faces(fine, coarse, k, east, north);
            rises(fine, coarse, k, absent, rises);
            pick(fine, east, coarse, Field.X_WET, k);
            pick(fine, north, coarse, Field.Y_WET, k);
            pick(fine, rises, coarse, Field.RISE, k);
        }
    }

    /** The last stored layer is dry, and takes the vectors that run past the end of the one before. */
    private static int lastLayer(Tile tile) {
        return tile.firstLayer() + tile.layers() - 1;
    }

    /** Where a direction is not merged, its one face stands for both of a pair. */
    private void faces(Tile fine, Tile coarse, int k, float[] mergedX, float[] mergedY) {
        float[] xWet = fine.floats(Field.X_WET);
        float[] yWet = fine.floats(Field.Y_WET);
        float[] cx = fine.floats(Field.X_CONDUCTANCE);
        float[] cy = fine.floats(Field.Y_CONDUCTANCE);
        int east = x - 1;
        int north = (y - 1) * fine.row;
        int far = east + north;
        float shareX = (x == 2 ? SHARE : 1) * 0.5f * y;
        float shareY = (y == 2 ? SHARE : 1) * 0.5f * x;
        int layer = fine.cell(0, k);
        for (int j = 0; j < coarse.ny; j++) {
            for (int p = fine.column(0, y * j), end = p + span(coarse, j, k); p < end; p += LANES) {
                int n = layer + p;
                fromArray(F, xWet, n + east)
                        .mul(fromArray(F, cx, p + east))
                        .add(fromArray(F, xWet, n + far).mul(fromArray(F, cx, p + far)))
                        .mul(shareX)
                        .intoArray(mergedX, p);
                fromArray(F, yWet, n + north)
                        .mul(fromArray(F, cy, p + north))
                        .add(fromArray(F, yWet, n + far).mul(fromArray(F, cy, p + far)))
                        .mul(shareY)
                        .intoArray(mergedY, p);
            }
        }
    }

    /** The plane {@code absent} puts the rise of a dry column above all others. */
    private void rises(Tile fine, Tile coarse, int k, float[] absent, float[] merged) {
        float[] rise = fine.floats(Field.RISE);
        int east = x - 1;
        int north = (y - 1) * fine.row;
        int far = east + north;
        int layer = fine.cell(0, k);
        for (int j = 0; j < coarse.ny; j++) {
            for (int p = fine.column(0, y * j), end = p + span(coarse, j, k); p < end; p += LANES) {
                int n = layer + p;
                var least = fromArray(F, rise, n).add(fromArray(F, absent, p));
                var other = fromArray(F, rise, n + east).add(fromArray(F, absent, p + east));
                least = least.blend(other, other.compare(LT, least));
                other = fromArray(F, rise, n + north).add(fromArray(F, absent, p + north));
                least = least.blend(other, other.compare(LT, least));
                other = fromArray(F, rise, n + far).add(fromArray(F, absent, p + far));
                least = least.blend(other, other.compare(LT, least));
                ZERO.blend(least, least.compare(LT, Float.MAX_VALUE)).intoArray(merged, p);
            }
        }
    }

    /** The fine columns along a merged row, or none where that row does not reach the layer. */
    private int span(Tile coarse, int j, int k) {
        return coarse.rowReaches(j, k) ? x * coarse.nx : 0;
    }

    /** Gives each merged cell of a layer the value that a plane has at its first fine column. */
    private void pick(Tile fine, float[] plane, Tile coarse, Field field, int k) {
        float[] merged = coarse.floats(field);
        for (int j = 0; j < coarse.ny; j++) {
            if (coarse.rowReaches(j, k)) {
                int p = fine.column(0, y * j);
                int m = coarse.cell(coarse.column(0, j), k);
                for (int i = 0; i < coarse.nx; i++) {
                    merged[m + i] = plane[p + x * i];
                }
            }
        }
    }

    /** Makes the red columns' residual the merged tile's source, and starts its PHI from zero. */
    void residual(Tile fine, Scratch scratch, Tile coarse) {
        Equations.forget(coarse);
        float[] residual = scratch.plane(fine);
        float[] sums = scratch.plane(fine);
        int far = x - 1 + (y - 1) * fine.row;
        for (int k = fine.firstLayer(); k < lastLayer(fine); k++) {
            imbalance(fine, coarse, k, residual);
            for (int j = 0; j < coarse.ny; j++) {
                for (int p = fine.column(0, y * j), end = p + span(coarse, j, k); p < end; p += LANES) {
                    fromArray(F, residual, p)
                            .add(fromArray(F, residual, p + far))
                            .intoArray(sums, p);
                }
            }
            pick(fine, sums, coarse, Field.SOURCE, k);
        }
    }

    private void imbalance(Tile tile, Tile coarse, int k, float[] residual) {
        float[] xWet = tile.floats(Field.X_WET);
        float[] yWet = tile.floats(Field.Y_WET);
        float[] cx = tile.floats(Field.X_CONDUCTANCE);
        float[] cy = tile.floats(Field.Y_CONDUCTANCE);
        float[] phi = tile.floats(Field.PHI);
        float[] before = tile.floats(Field.PHI_BEFORE);
        float[] red = tile.floats(Field.RED);
        int row = tile.row;
        int layer = tile.cell(0, k);
        for (int j = 0; j < y * coarse.ny; j++) {
            for (int p = tile.column(0, j), end = p + span(coarse, j >> (y - 1), k); p < end; p += LANES) {
                int n = layer + p;
                var e = fromArray(F, phi, n + 1)
                        .sub(fromArray(F, before, n + 1))
                        .mul(fromArray(F, cx, p));
                var w = fromArray(F, phi, n - 1)
                        .sub(fromArray(F, before, n - 1))
                        .mul(fromArray(F, cx, p - 1));
                var north = fromArray(F, phi, n + row)
                        .sub(fromArray(F, before, n + row))
                        .mul(fromArray(F, cy, p));
                var s = fromArray(F, phi, n - row)
                        .sub(fromArray(F, before, n - row))
                        .mul(fromArray(F, cy, p - row));
                e.mul(fromArray(F, xWet, n))
                        .add(w.mul(fromArray(F, xWet, n - 1)))
                        .add(north.mul(fromArray(F, yWet, n)))
                        .add(s.mul(fromArray(F, yWet, n - row)))
                        .mul(fromArray(F, red, p))
                        .intoArray(residual, p);
            }
        }
    }

    /** Adds the merged tile's PHI to the black columns, in the halo too. The next sweep solves the red ones afresh. */
    void spread(Tile coarse, Tile fine) {
        float[] merged = coarse.floats(Field.PHI);
        float[] phi = fine.floats(Field.PHI);
        int west = Tile.HALO / x;
        for (int k = fine.firstLayer(); k < fine.firstLayer() + fine.layers(); k++) {
            for (int j = -Tile.HALO / y; j < coarse.ny + Tile.HALO / y; j++) {
                if (coarse.rowReaches(j, k)) {
                    int n = fine.cell(fine.column(-Tile.HALO, y * j), k);
                    int m = coarse.cell(coarse.column(-west, j), k);
                    int east = n + x - 1;
                    int north = n + (y - 1) * fine.row;
                    for (int i = 0; i < coarse.nx + 2 * west; i++) {
                        phi[east + x * i] += merged[m + i];
                        phi[north + x * i] += merged[m + i];
                    }
                }
            }
        }
    }
}
