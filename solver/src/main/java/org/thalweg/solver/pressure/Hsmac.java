package org.thalweg.solver.pressure;

import org.thalweg.solver.exchange.Mosaic;
import org.thalweg.solver.exchange.Tally;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Stack;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.surface.Levels;
import org.thalweg.solver.surface.Weights;

/** The pressure iteration of all tiles. */
public final class Hsmac {
    private static final Field[] PHI = {Field.PHI};
    private static final int MOST_SWEEPS = 500;
    private static final int MOST_CELL_SWEEPS = 20_000;

    /** A cell's correction is this much smaller than the error that it works on. */
    private static final double CELL_SLOWNESS = 100;

    /** Changes of velocity below this are round-off, m/s. */
    private static final double NEGLIGIBLE = 1e-10;

    private static final double ROUND_OFF = 2e-7;

    /** The first sweep's change must fall to this share. */
    private static final double REDUCTION = 0.05;

    private final Mosaic mosaic;
    private final Numerics numerics;
    private final Stack stack;
    private final Tally change = new Tally(1, 0);

    public Hsmac(Mosaic mosaic, Numerics numerics, Stack stack) {
        this.mosaic = mosaic;
        this.numerics = numerics;
        this.stack = stack;
    }

    /**
     * Collective. Finds PHI in all tiles and halos.
     *
     * @param speed the fastest flow, m/s
     * @return the number of sweeps
     */
    public int solve(Weights weights, double speed) {
        boolean byCell = numerics.pressure() == Numerics.Pressure.CELL;
        Mosaic.Stage sweep =
                (tile, scratch) -> change.offer(0, byCell ? CellSweep.both(tile, scratch) : Sweep.both(tile, scratch));
        Mosaic.Stage first = (tile, scratch) -> {
            Levels.knownFlows(tile, weights);
            Equations.build(tile, scratch, mosaic.tiling(), weights, stack, !byCell);
            sweep.run(tile, scratch);
        };
        double enough = 0;
        int sweeps = 0;
        do {
            change.reset();
            mosaic.each(sweeps++ == 0 ? first : sweep);
            mosaic.exchange(PHI, change);
            if (sweeps == 1) {
                enough = enough(speed, change.max(0)) / (byCell ? CELL_SLOWNESS : 1);
            }
        } while (change.max(0) > enough && sweeps < (byCell ? MOST_CELL_SWEEPS : MOST_SWEEPS));
        return sweeps;
    }

    /** The change at which to stop. Ripples far below the tolerance must be solved too, or they grow up to it. */
    private double enough(double speed, double first) {
        double wanted = Math.min(numerics.tolerance() * Math.max(speed, first), REDUCTION * first);
        return Math.max(wanted, Math.max(NEGLIGIBLE, ROUND_OFF * speed));
    }
}
