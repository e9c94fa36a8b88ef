package org.thalweg.solver.run;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.setup.Physics.GRAVITY;

import org.thalweg.solver.boundary.Gates;
import org.thalweg.solver.boundary.Rim;
import org.thalweg.solver.domain.Domain;
import org.thalweg.solver.exchange.Tally;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Stack;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Walk;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Point;

/** What the whole flow looks like after a step: the figures that choose the next one and tell whether all is well. */
final class Survey {
    private static final int RATE = 0;
    private static final int SPEED = 1;
    private static final int DEPTH = 2;
    private static final int WAVE_RATE = 3;
    private static final int VISCOUS_RATE = 4;
    private static final int FALL_RATE = 5;
    private static final int SPREADING = 6;
    private static final int DEEP_RATE = 7;
    private static final int CHANGE = 8;
    private static final int WORST = 9;
    private static final int GATE_LEVELS = 10;
    private static final int WET_CELLS = 0;
    private static final int GATE_FLOWS = 1;

    /** Water shallower than this share of both the greatest depth and its cell's width does not limit the step. */
    private static final float THIN = 0.05f;

    /** m/s. No river is this fast. */
    private static final float ABSURD = 200;

    final Tally tally;

    private final Domain domain;
    private final Gates gates;
    private float deepest;

    Survey(Domain domain, Gates gates) {
        this.domain = domain;
        this.gates = gates;
        tally = new Tally(GATE_LEVELS + gates.count(), GATE_FLOWS + gates.count());
    }

    void begin() {
        deepest = (float) max(DEPTH);
        tally.reset();
    }

    /** Hands the boundaries their figures, once the tally is that of all nodes. */
    void end() {
        for (int gate = 0; gate < gates.count(); gate++) {
            gates.innerLevel[gate] = tally.max(GATE_LEVELS + gate);
            gates.discharge[gate] = tally.sum(GATE_FLOWS + gate);
        }
    }

    private double max(int slot) {
        return Math.max(0, tally.max(slot));
    }

    /** The greatest |u| / dx + |v| / dy, 1/s. */
    double rate() {
        return max(RATE);
    }

    /** The greatest horizontal speed over its cell's width, 1/s. */
    double fastestRate() {
        return max(DEEP_RATE);
    }

    double speed() {
        return max(SPEED);
    }

    double depth() {
        return max(DEPTH);
    }

    /** The greatest sqrt(g h) / dx, 1/s. */
    double waveRate() {
        return max(WAVE_RATE);
    }

    double viscousRate() {
        return max(VISCOUS_RATE);
    }

    /** The greatest acceleration by the surface's slope over dx, 1/s2. */
    double fallRate() {
        return max(FALL_RATE);
    }

    /** The greatest change of a depth-mean velocity in the last step, m/s. */
    double change() {
        return max(CHANGE);
    }

    /** Whether water nears a tile that is not in use. */
    boolean spreading() {
        return max(SPREADING) > 0;
    }

    void spreads() {
        tally.offer(SPREADING, 1);
    }

    long wetCells() {
        return (long) tally.sum(WET_CELLS);
    }

    /** Whether some column has left the range of physical values. */
    boolean broken() {
        return tally.max(WORST) >= 0;
    }

    /** The map position of such a column. */
    Point place() {
        long packed = (long) tally.max(WORST);
        Grid grid = domain.setup.grid();
        return new Point(
                grid.x().centre((int) (packed % (1 << 24)) - domain.padX),
                grid.y().centre((int) (packed >> 24) - domain.padY));
    }

    /** Takes in one tile. A column whose rate is above {@code bearable} counts as broken. */
    void take(Tile tile, Scratch scratch, Rim rim, double bearable) {
        float[] rate = scratch.plane(tile);
        float[] square = scratch.plane(tile);
        float[] viscosity = scratch.plane(tile);
        fastest(tile, rate, square, viscosity);
        columns(tile, rate, square, viscosity, (float) bearable);
        rim.report(tally, GATE_LEVELS, GATE_FLOWS);
    }

    private static void fastest(Tile tile, float[] rate, float[] square, float[] viscosity) {
        Walk walk = tile.inner;
        float[] u = tile.floats(Field.U);
        float[] v = tile.floats(Field.V);
        float[] nu = tile.floats(Field.VISCOSITY);
        float[] x = tile.floats(Field.X_PER_GAP);
        float[] y = tile.floats(Field.Y_PER_GAP);
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int p = walk.column[m];
            var east = fromArray(F, u, n);
            var north = fromArray(F, v, n);
            var sum = east.abs().mul(fromArray(F, x, p)).add(north.abs().mul(fromArray(F, y, p)));
            var most = fromArray(F, rate, p);
            most.blend(sum, sum.compare(GT, most)).intoArray(rate, p);
            sum = east.mul(east).add(north.mul(north));
            most = fromArray(F, square, p);
            most.blend(sum, sum.compare(GT, most)).intoArray(square, p);
            sum = fromArray(F, nu, n);
            most = fromArray(F, viscosity, p);
            most.blend(sum, sum.compare(GT, most)).intoArray(viscosity, p);
        }
    }

    private void columns(Tile tile, float[] rate, float[] square, float[] viscosity, float bearable) {
        double[] level = tile.doubles(Field.LEVEL);
        double[] before = tile.doubles(Field.LEVEL_BEFORE);
        double[] bed = tile.doubles(Field.BED);
        float[] fluid = tile.floats(Field.FLUID);
        float[] x = tile.floats(Field.X_PER_GAP);
        float[] y = tile.floats(Field.Y_PER_GAP);
        float[] u = tile.floats(Field.X_MEAN);
        float[] v = tile.floats(Field.Y_MEAN);
        float[] lastU = tile.floats(Field.X_MEAN_BEFORE);
        float[] lastV = tile.floats(Field.Y_MEAN_BEFORE);
        Grid grid = domain.setup.grid();
        float alongX = grid.x().cells() > 1 ? 1 : 0;
        float alongY = grid.y().cells() > 1 ? 1 : 0;
        float molecular = (float) domain.setup.physics().viscosity();
        float ceiling = domain.stack.plane[Stack.MOST - 8];
        float[] most = new float[WORST];
        int cells = 0;
        for (int j = 0; j < tile.ny; j++) {
            for (int p = tile.column(0, j), end = p + tile.nx; p < end; p++) {
                float depth = (float) (level[p] - bed[p]);
                if (depth == 0) {
                    continue;
                }
                float perX = x[p] * alongX;
                float perY = y[p] * alongY;
                float per = perX > perY ? perX : perY;
                boolean counts = depth > THIN * deepest || depth * per > THIN;
                if (!(level[p] < ceiling && square[p] < ABSURD * ABSURD) || (counts && rate[p] > bearable)) {
                    tally.offer(WORST, (double) (((long) (tile.j0 + j) << 24) + tile.i0 + tile.localI(p)));
                }
                if (counts) {
                    raise(most, RATE, rate[p]);
                    raise(most, SPEED, square[p]);
                    raise(most, CHANGE, Math.abs(u[p] - lastU[p]) + Math.abs(v[p] - lastV[p]));
                    raise(most, DEEP_RATE, square[p] * per * per);
                    raise(most, FALL_RATE, fall(before, bed, p, 1) * perX * perX * fluid[p]);
                    raise(most, FALL_RATE, fall(before, bed, p, tile.row) * perY * perY * fluid[p]);
                }
                raise(most, DEPTH, depth);
                raise(most, WAVE_RATE, depth * per * per);
                raise(most, VISCOUS_RATE, (viscosity[p] + molecular) * (perX * perX + perY * perY));
                cells += fluid[p] > 0 ? wetCells(tile, p) : 0;
            }
        }
        tally.offer(RATE, most[RATE]);
        tally.offer(SPEED, Math.sqrt(most[SPEED]));
        tally.offer(DEEP_RATE, Math.sqrt(most[DEEP_RATE]));
        tally.offer(CHANGE, most[CHANGE]);
        tally.offer(DEPTH, most[DEPTH]);
        tally.offer(WAVE_RATE, Math.sqrt(GRAVITY * most[WAVE_RATE]));
        tally.offer(VISCOUS_RATE, most[VISCOUS_RATE]);
        tally.offer(FALL_RATE, GRAVITY * most[FALL_RATE]);
        tally.add(WET_CELLS, cells);
    }

    /** The part of a column's water that stood above a neighbour's level. Uses the halo, so the level a step ago. */
    private static float fall(double[] level, double[] bed, int p, int step) {
        double lower = level[p - step] < level[p + step] ? level[p - step] : level[p + step];
        return (float) (level[p] - (lower > bed[p] ? lower : bed[p]));
    }

    private static void raise(float[] most, int slot, float value) {
        if (value > most[slot]) {
            most[slot] = value;
        }
    }

    /** The cells of a column that hold water of their own. */
    int wetCells(Tile tile, int p) {
        float bottom = tile.floats(Field.BOTTOM)[p];
        float top = tile.floats(Field.TOP)[p];
        if (top <= bottom) {
            return 0;
        }
        return domain.stack.layerAt(Math.nextDown(top), tile.wetTo[p] - 2)
                - domain.stack.layerAt(bottom, tile.wetFrom[p])
                + 1;
    }
}
