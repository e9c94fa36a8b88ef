package org.thalweg.solver.pressure;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import org.thalweg.solver.DivergedException;
import org.thalweg.solver.exchange.Mosaic;
import org.thalweg.solver.exchange.Tally;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Stack;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.surface.Levels;
import org.thalweg.solver.surface.Weights;

/**
 * The pressure iteration of all tiles. It starts from the last step's PHI. What it leaves unsolved then only shifts a
 * wave's phase: from zero, it would make the pressure lag, and feed every long wave.
 */
public final class Hsmac {
    private static final Field[] PHI = {Field.PHI};
    private static final int MOST_SWEEPS = 2000;
    private static final int MOST_CELL_SWEEPS = 20_000;

    /** A cell's correction is this much smaller than the error that it works on. */
    private static final double CELL_SLOWNESS = 100;

    /** Changes of velocity below this, m/s, or this share of the fastest, are round-off. */
    private static final double NEGLIGIBLE = 1e-10;

    private static final double ROUND_OFF = 2e-7;

    /** The first sweep's change must fall to this share. */
    private static final double REDUCTION = 0.05;

    /** Multigrid pays once the pressure reaches across this many columns. */
    private static final double FAR = 4;

    /** A cycle must leave no more than this share of the change. */
    private static final double GAIN = 0.9;

    /** The slowest convergence in a sweep that is allowed for. */
    private static final double SLOWEST = 0.95;

    private final Mosaic mosaic;
    private final Numerics numerics;
    private final Stack stack;
    private final Multigrid multigrid;
    private final Tally change = new Tally(1, 0);
    private boolean misled;

    public Hsmac(Mosaic mosaic, Setup setup, Stack stack) {
        this.mosaic = mosaic;
        numerics = setup.numerics();
        this.stack = stack;
        multigrid = new Multigrid(mosaic, setup.grid());
    }

    /**
     * Collective. Finds PHI in all tiles and halos.
     *
     * @param speed the fastest flow, m/s
     * @param waveRate the greatest sqrt(g h) / dx, 1/s
     * @param depth the greatest, m
     * @param owners the node of each tile
     * @return the number of sweeps of the finest grid
     */
    public int solve(Weights weights, double speed, double waveRate, double depth, int[] owners) {
        double waves = Weights.NEW * weights.step();
        double reach = waveRate * Math.sqrt(waves * waves + (stack.single ? 0 : Equations.FADE * depth / GRAVITY));
        Numerics.Pressure method = numerics.pressure();
        boolean byCell = method == Numerics.Pressure.CELL;
        boolean cycles = multigrid.possible()
                && (method == Numerics.Pressure.MULTIGRID || (method == Numerics.Pressure.AUTO && reach > FAR));
        int sweeps = 0;
        misled = false;
        if (cycles) {
            sweeps = iterate(weights, speed, Numerics.Pressure.MULTIGRID, () -> multigrid.prepare(owners, reach));
        }
        // Where the coarse grids mislead, start again with sweeps alone, which always converge.
        if (!cycles || misled) {
            sweeps += iterate(weights, speed, byCell ? method : Numerics.Pressure.COLUMN, () -> {});
        }
        return sweeps;
    }

    private int iterate(Weights weights, double speed, Numerics.Pressure method, Runnable coarsen) {
        boolean byCell = method == Numerics.Pressure.CELL;
        boolean cycles = method == Numerics.Pressure.MULTIGRID;
        boolean again = misled;
        change.reset();
        mosaic.exchange(PHI, change, (tile, scratch) -> {
            if (again) {
                Equations.forget(tile);
            }
            Levels.knownFlows(tile, weights);
            Equations.build(tile, scratch, mosaic.tiling(), weights, stack, method == Numerics.Pressure.COLUMN);
            sweep(tile, scratch, method, 0);
        });
        double first = change.max(0);
        double enough = enough(speed, first) / (byCell ? CELL_SLOWNESS : 1);
        double beforeCycle = Double.POSITIVE_INFINITY;
        misled = false;
        int sweeps = 1;
        for (double left = first; left > enough; sweeps++) {
            if (sweeps == (byCell ? MOST_CELL_SWEEPS : MOST_SWEEPS)) {
                requireTolerance(left, Math.max(speed, first), sweeps);
                break;
            }
            if (cycles && sweeps % 2 == 1) {
                misled = change.max(0) > GAIN * beforeCycle;
                if (misled) {
                    break;
                }
                if (sweeps == 1) {
                    coarsen.run();
                }
                beforeCycle = change.max(0);
                multigrid.correct();
            }
            change.reset();
            int done = sweeps;
            mosaic.exchange(PHI, change, (tile, scratch) -> sweep(tile, scratch, method, done));
            left = byCell ? change.max(0) : left(speed, first, change.max(0), sweeps);
        }
        return sweeps;
    }

    private void requireTolerance(double left, double speed, int sweeps) {
        if (left > numerics.tolerance() * speed) {
            throw new DivergedException(
                    "the pressure did not converge in " + sweeps + " sweeps. Leave numerics.pressure"
                            + " on auto, give a periodic direction an even number of cells, or raise numerics.tolerance.");
        }
    }

    /** What the sweeps to come would still change. Where they converge slowly, that is many times the last one's. */
    private static double left(double speed, double first, double last, int sweeps) {
        double rate = Math.min(SLOWEST, StrictMath.pow(last / first, 1.0 / sweeps));
        return last <= noise(speed) ? 0 : last * Math.max(1, rate / (1 - rate));
    }

    private static double noise(double speed) {
        return Math.max(NEGLIGIBLE, ROUND_OFF * speed);
    }

    private void sweep(Tile tile, Scratch scratch, Numerics.Pressure method, int done) {
        if (method == Numerics.Pressure.MULTIGRID && done % 2 == 0) {
            Multigrid.remember(tile);
        }
        if (method == Numerics.Pressure.CELL) {
            change.offer(0, CellSweep.both(tile, scratch));
        } else {
            change.offer(0, stack.single ? FlatSweep.both(tile, scratch) : Sweep.both(tile, scratch, false));
        }
    }

    /** The change at which to stop. Ripples far below the tolerance must be solved too, or they grow up to it. */
    private double enough(double speed, double first) {
        double wanted = Math.min(numerics.tolerance() * Math.max(speed, first), REDUCTION * first);
        return Math.max(wanted, noise(speed));
    }
}
