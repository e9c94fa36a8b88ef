package org.thalweg.solver.observe;

import org.thalweg.solver.domain.Domain;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Stack;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.result.Quantity;

/** Time integrals of a tile's fields, over the time that each cell or column was wet, and the greatest depth and speed. */
public final class Averages {
    private Averages() {}

    /** Updates the maxima, and adds a sample that stands for {@code weight} seconds, if any. */
    public static void take(Tile tile, Domain domain, double weight) {
        Centres centres = new Centres(tile, domain.stack);
        double[] deepest = tile.doubles(Field.DEPTH_MAX);
        double[] fastest = tile.doubles(Field.SPEED_MAX);
        for (int j = 0; j < tile.ny; j++) {
            for (int p = tile.column(0, j), end = p + tile.nx; p < end; p++) {
                if (centres.isWet(p)) {
                    double u = centres.mean(Side.X, p);
                    double v = centres.mean(Side.Y, p);
                    deepest[p] = Math.max(deepest[p], centres.depth(p));
                    fastest[p] = Math.max(fastest[p], Math.sqrt(u * u + v * v));
                    if (weight > 0) {
                        column(tile, centres, p, weight);
                        cells(tile, centres, p, weight);
                    }
                }
            }
        }
    }

    private static void column(Tile tile, Centres centres, int p, double weight) {
        double depth = centres.depth(p);
        int top = centres.highest(p);
        tile.doubles(Field.SUM_WET_TIME)[p] += weight;
        tile.doubles(Field.SUM_DEPTH)[p] += weight * depth;
        tile.doubles(Field.SUM_DEPTH_SQUARED)[p] += weight * depth * depth;
        tile.doubles(Field.SUM_UBAR)[p] += weight * centres.mean(Side.X, p);
        tile.doubles(Field.SUM_VBAR)[p] += weight * centres.mean(Side.Y, p);
        tile.doubles(Field.SUM_U_SURFACE)[p] += weight * centres.horizontal(Side.X, p, top);
        tile.doubles(Field.SUM_V_SURFACE)[p] += weight * centres.horizontal(Side.Y, p, top);
        tile.doubles(Field.SUM_BED_STRESS)[p] += weight * centres.bedStress(p);
    }

    private static void cells(Tile tile, Centres centres, int p, double weight) {
        double[] time = tile.doubles(Field.SUM_TIME);
        double[] sumU = tile.doubles(Field.SUM_U);
        double[] sumV = tile.doubles(Field.SUM_V);
        double[] sumW = tile.doubles(Field.SUM_W);
        double[] uu = tile.doubles(Field.SUM_UU);
        double[] vv = tile.doubles(Field.SUM_VV);
        double[] ww = tile.doubles(Field.SUM_WW);
        double[] uv = tile.doubles(Field.SUM_UV);
        double[] uw = tile.doubles(Field.SUM_UW);
        double[] vw = tile.doubles(Field.SUM_VW);
        int last = Math.min(centres.highest(p), tile.wetTo[p] - 1);
        for (int k = centres.lowest(p); k <= last; k++) {
            int n = tile.cell(p, k);
            double u = centres.horizontal(Side.X, p, k);
            double v = centres.horizontal(Side.Y, p, k);
            double w = centres.vertical(p, k);
            time[n] += weight;
            sumU[n] += weight * u;
            sumV[n] += weight * v;
            sumW[n] += weight * w;
            uu[n] += weight * u * u;
            vv[n] += weight * v * v;
            ww[n] += weight * w * w;
            uv[n] += weight * u * v;
            uw[n] += weight * u * w;
            vw[n] += weight * v * w;
        }
    }

    /** A quantity's average at a column, or at a cell if it is layered; NaN if that was never wet. */
    static double of(Quantity quantity, Tile tile, Stack stack, int p, int n) {
        if (!tile.has(Field.SUM_WET_TIME) || tile.doubles(Field.SUM_WET_TIME)[p] == 0) {
            return Double.NaN;
        }
        return switch (quantity) {
            case LEVEL -> mean(tile, Field.SUM_DEPTH, p) + tile.doubles(Field.BED)[p] + stack.datum;
            case DEPTH -> mean(tile, Field.SUM_DEPTH, p);
            case UBAR -> mean(tile, Field.SUM_UBAR, p);
            case VBAR -> mean(tile, Field.SUM_VBAR, p);
            case U_SURFACE -> mean(tile, Field.SUM_U_SURFACE, p);
            case V_SURFACE -> mean(tile, Field.SUM_V_SURFACE, p);
            case BED_STRESS -> mean(tile, Field.SUM_BED_STRESS, p);
            case LEVEL_RMS ->
                Math.sqrt(Math.max(0, covariance(tile, Field.SUM_DEPTH_SQUARED, Field.SUM_DEPTH, Field.SUM_DEPTH, p)));
            case DEPTH_MAX -> tile.doubles(Field.DEPTH_MAX)[p];
            case SPEED_MAX -> tile.doubles(Field.SPEED_MAX)[p];
            case U -> mean(tile, Field.SUM_U, n);
            case V -> mean(tile, Field.SUM_V, n);
            case W -> mean(tile, Field.SUM_W, n);
            case UU -> Math.max(0, covariance(tile, Field.SUM_UU, Field.SUM_U, Field.SUM_U, n));
            case VV -> Math.max(0, covariance(tile, Field.SUM_VV, Field.SUM_V, Field.SUM_V, n));
            case WW -> Math.max(0, covariance(tile, Field.SUM_WW, Field.SUM_W, Field.SUM_W, n));
            case UV -> covariance(tile, Field.SUM_UV, Field.SUM_U, Field.SUM_V, n);
            case UW -> covariance(tile, Field.SUM_UW, Field.SUM_U, Field.SUM_W, n);
            case VW -> covariance(tile, Field.SUM_VW, Field.SUM_V, Field.SUM_W, n);
            default -> throw new IllegalArgumentException(quantity + " is not averaged");
        };
    }

    private static double mean(Tile tile, Field sum, int index) {
        return tile.doubles(sum)[index] / tile.doubles(sum.layered() ? Field.SUM_TIME : Field.SUM_WET_TIME)[index];
    }

    private static double covariance(Tile tile, Field product, Field one, Field other, int index) {
        return mean(tile, product, index) - mean(tile, one, index) * mean(tile, other, index);
    }
}
