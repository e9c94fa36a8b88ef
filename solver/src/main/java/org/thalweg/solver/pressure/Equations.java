package org.thalweg.solver.pressure;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.grid.Lanes.LANES;
import static org.thalweg.solver.grid.Lanes.ZERO;
import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.Arrays;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Stack;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Tiling;
import org.thalweg.solver.grid.Walk;
import org.thalweg.solver.surface.Weights;

/**
 * Sets up one tile's equations for the correction PHI, and applies their solution.
 *
 * <p>In each cell the discharges that differences of PHI drive must cancel what the predicted flow leaves over. Above
 * each column is one more node, the surface, where PHI = g theta dt times the rise of the level; it leaks with the
 * conductance area / (g theta^2 dt^2). Cells without water of their own have no vertical resistance, so they are one
 * node with the surface above them or the cell on the bed.
 */
public final class Equations {
    /** The non-hydrostatic pressure of the longest mode fades over about 2 h / pi: this is its square over h^2. */
    static final float FADE = 0.4f;

    private static final float MOST_RELAXATION = 1.9f;

    private Equations() {}

    /** Builds the sources and pivots. {@code overRelax} chooses each column's best factor, in place of one. */
    static void build(Tile tile, Scratch scratch, Tiling tiling, Weights weights, Stack stack, boolean overRelax) {
        surface(tile, (float) weights.step());
        sideInflow(tile, tile.wide, stack, tile.floats(Field.SOURCE), tile.floats(Field.SURFACE_SOURCE));
        if (stack.single) {
            FlatSweep.factorise(tile);
        } else {
            verticalInflow(tile);
            Sweep.factorise(tile, scratch);
        }
        float[] factor = scratch.plane(tile);
        if (overRelax) {
            bestRelaxation(tile, stack.single ? 0 : FADE, factor);
        } else {
            Arrays.fill(factor, 1);
        }
        Sweep.relaxBy(tile, tiling, factor);
    }

    /** Starts PHI from zero. */
    static void forget(Tile tile) {
        tile.wide.clear(tile.floats(Field.PHI));
        Arrays.fill(tile.floats(Field.SURFACE_PHI), 0);
    }

    /** Zeroes the surface's PHI in dry columns, where it depends on the tiling, so that the next step can start from it. */
    public static void keep(Tile tile) {
        float[] surface = tile.floats(Field.SURFACE_PHI);
        float[] top = tile.floats(Field.TOP);
        float[] bottom = tile.floats(Field.BOTTOM);
        for (int p = 0; p < tile.plane; p += LANES) {
            ZERO.blend(fromArray(F, surface, p), fromArray(F, top, p).compare(GT, fromArray(F, bottom, p)))
                    .intoArray(surface, p);
        }
    }

    /** Writes what flows into each cell through its sides below the lid, m3/s, and adds the rest to a plane. */
    private static void sideInflow(Tile tile, Walk walk, Stack stack, float[] inflow, float[] aboveLid) {
        float[] u = tile.floats(Field.U);
        float[] v = tile.floats(Field.V);
        float[] xWet = tile.floats(Field.X_WET);
        float[] yWet = tile.floats(Field.Y_WET);
        float[] dx = tile.floats(Field.DX);
        float[] dy = tile.floats(Field.DY);
        float[] lid = tile.floats(Field.LID);
        int row = tile.row;
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int p = walk.column[m];
            var x = fromArray(F, u, n - 1)
                    .mul(fromArray(F, xWet, n - 1))
                    .sub(fromArray(F, u, n).mul(fromArray(F, xWet, n)));
            var y = fromArray(F, v, n - row)
                    .mul(fromArray(F, yWet, n - row))
                    .sub(fromArray(F, v, n).mul(fromArray(F, yWet, n)));
            x.mul(fromArray(F, dy, p)).add(y.mul(fromArray(F, dx, p))).intoArray(inflow, n);
        }
        for (int m = 0; m < walk.wetStarts && !stack.single; m++) {
            int p = walk.wetStart[m];
            for (int k = walk.firstReaching(m, lid, 0, stack); k < walk.end[m] - 1; k++) {
                overLid(tile, Side.X, tile.cell(p, k), p, stack.plane[k + 1], inflow, aboveLid);
                overLid(tile, Side.Y, tile.cell(p, k), p, stack.plane[k + 1], inflow, aboveLid);
            }
        }
    }

    private static void overLid(Tile tile, Side side, int n, int p, float ceiling, float[] inflow, float[] aboveLid) {
        float[] u = tile.floats(side.velocity());
        float[] wet = tile.floats(side.wet());
        float[] top = tile.floats(side.top());
        int step = tile.step(side);
        var lid = fromArray(F, tile.floats(Field.LID), p);
        var in = fromArray(F, top, p - step).min(ceiling).sub(lid).max(0);
        var out = fromArray(F, top, p).min(ceiling).sub(lid).max(0);
        var over = in.min(fromArray(F, wet, n - step))
                .mul(fromArray(F, u, n - step))
                .sub(out.min(fromArray(F, wet, n)).mul(fromArray(F, u, n)))
                .mul(fromArray(F, tile.floats(side.width()), p));
        fromArray(F, inflow, n).sub(over).intoArray(inflow, n);
        fromArray(F, aboveLid, p).add(over).intoArray(aboveLid, p);
    }

    private static void verticalInflow(Tile tile) {
        Walk walk = tile.wide;
        float[] w = tile.floats(Field.W);
        float[] area = tile.floats(Field.AREA);
        float[] source = tile.floats(Field.SOURCE);
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            fromArray(F, w, n - tile.plane)
                    .sub(fromArray(F, w, n))
                    .mul(fromArray(F, area, walk.column[m]))
                    .add(fromArray(F, source, n))
                    .intoArray(source, n);
        }
    }

    private static void surface(Tile tile, float step) {
        double[] x = tile.doubles(Field.X_FLOW);
        double[] y = tile.doubles(Field.Y_FLOW);
        float[] area = tile.floats(Field.AREA);
        float[] leak = tile.floats(Field.LEAK);
        float[] source = tile.floats(Field.SURFACE_SOURCE);
        float perArea = 1 / ((float) GRAVITY * Weights.NEW * Weights.NEW * step * step);
        for (int m = 0; m < tile.wide.wetStarts; m++) {
            int first = tile.wide.wetStart[m];
            fromArray(F, area, first).mul(perArea).intoArray(leak, first);
            for (int lane = 0; lane < LANES; lane++) {
                int p = first + lane;
                source[p] = (float) (x[p - 1] - x[p] + y[p - tile.row] - y[p]) * (1 / Weights.NEW);
            }
        }
    }

    /** Young's factor 2 / (1 + sqrt(1 - rho^2)), were the whole grid like this column. */
    private static void bestRelaxation(Tile tile, float fade, float[] factor) {
        float[] sum = factor;
        for (Side side : Side.BOTH) {
            float[] conductance = tile.floats(side.conductance());
            float[] top = tile.floats(side.top());
            float[] bottom = tile.floats(side.bottom());
            int step = tile.step(side);
            for (int m = 0; m < tile.wide.wetStarts; m++) {
                int p = tile.wide.wetStart[m];
                int back = p - step;
                fromArray(F, top, p)
                        .sub(fromArray(F, bottom, p))
                        .mul(fromArray(F, conductance, p))
                        .add(fromArray(F, top, back)
                                .sub(fromArray(F, bottom, back))
                                .mul(fromArray(F, conductance, back)))
                        .add(fromArray(F, sum, p))
                        .intoArray(sum, p);
            }
        }
        float[] area = tile.floats(Field.AREA);
        float[] leak = tile.floats(Field.LEAK);
        float[] top = tile.floats(Field.TOP);
        float[] bottom = tile.floats(Field.BOTTOM);
        for (int m = 0; m < tile.wide.wetStarts; m++) {
            int p = tile.wide.wetStart[m];
            var base = fromArray(F, area, p);
            var depth = fromArray(F, top, p).sub(fromArray(F, bottom, p));
            var lost = base.div(base.div(fromArray(F, leak, p)).add(depth.mul(fade)));
            var rho = fromArray(F, sum, p).div(fromArray(F, sum, p).add(lost));
            broadcast(F, 2)
                    .div(broadcast(F, 1).sub(rho.mul(rho)).sqrt().add(1))
                    .min(MOST_RELAXATION)
                    .intoArray(factor, p);
        }
    }

    /** Corrects u or v in the tile and its halo, and adds their integral over the depth to a plane. */
    public static void correct(Tile tile, Scratch scratch, Side side, float[] integral) {
        Walk walk = tile.wide;
        float[] u = tile.floats(side.velocity());
        float[] wet = tile.floats(side.wet());
        float[] phi = tile.floats(Field.PHI);
        float[] conductance = tile.floats(side.conductance());
        float[] width = tile.floats(side.width());
        float[] mobility = scratch.plane(tile);
        for (int m = 0; m < walk.wetStarts; m++) {
            int p = walk.wetStart[m];
            fromArray(F, conductance, p).div(fromArray(F, width, p)).intoArray(mobility, p);
        }
        int step = tile.step(side);
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int p = walk.column[m];
            var thickness = fromArray(F, wet, n);
            var moved = fromArray(F, phi, n)
                    .sub(fromArray(F, phi, n + step))
                    .mul(fromArray(F, mobility, p))
                    .add(fromArray(F, u, n));
            moved = ZERO.blend(moved, thickness.compare(GT, 0));
            moved.intoArray(u, n);
            moved.mul(thickness).add(fromArray(F, integral, p)).intoArray(integral, p);
        }
    }

    /** Takes w from continuity, from the bed up to the lid. */
    public static void continuity(Tile tile, Scratch scratch, Stack stack) {
        Walk walk = tile.inner;
        float[] w = tile.floats(Field.W);
        float[] rise = tile.floats(Field.RISE);
        float[] fluid = tile.floats(Field.FLUID);
        float[] area = tile.floats(Field.AREA);
        float[] carried = scratch.plane(tile);
        sideInflow(tile, walk, stack, w, scratch.plane(tile));
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int p = walk.column[m];
            var up = fromArray(F, w, n).add(fromArray(F, carried, p));
            up.intoArray(carried, p);
            ZERO.blend(
                            up.div(fromArray(F, area, p)),
                            fromArray(F, rise, n).mul(fromArray(F, fluid, p)).compare(GT, 0))
                    .intoArray(w, n);
        }
    }

    /** Adds to the non-hydrostatic pressure what the rise of the level does not account for. */
    public static void accumulate(Tile tile, Scratch scratch, Stack stack, float step) {
        Walk walk = tile.inner;
        float[] pressure = tile.floats(Field.PRESSURE);
        float[] phi = tile.floats(Field.PHI);
        float[] surface = tile.floats(Field.SURFACE_PHI);
        float[] rise = tile.floats(Field.RISE);
        float[] reach = tile.floats(Field.REACH);
        float[] carried = scratch.plane(tile);
        for (int m = walk.count - 1; m >= 0; m--) {
            int n = walk.cell[m];
            int p = walk.column[m];
            var sum = fromArray(F, phi, n)
                    .sub(fromArray(F, surface, p))
                    .mul(1 / step)
                    .add(fromArray(F, pressure, n));
            sum = fromArray(F, carried, p).blend(sum, fromArray(F, rise, n).compare(GT, 0));
            sum.intoArray(carried, p);
            ZERO.blend(sum, fromArray(F, reach, p).compare(LT, stack.plane[walk.layer[m] + 1]))
                    .intoArray(pressure, n);
        }
    }
}
