package org.thalweg.solver.pressure;

import org.thalweg.solver.exchange.Mosaic;
import org.thalweg.solver.exchange.Tally;
import org.thalweg.solver.grid.Field;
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

    private final Mosaic mosaic;
    private final Numerics numerics;
    private final boolean single;
    private final Tally change = new Tally(1, 0);

    public Hsmac(Mosaic mosaic, Numerics numerics, boolean single) {
        this.mosaic = mosaic;
        this.numerics = numerics;
        this.single = single;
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
            Equations.build(tile, scratch, mosaic.tiling(), weights, single, !byCell);
            sweep.run(tile, scratch);
        };
        double scale = speed;
        int sweeps = 0;
        do {
            change.reset();
            mosaic.each(sweeps++ == 0 ? first : sweep);
            mosaic.exchange(PHI, change);
            scale = Math.max(scale, change.max(0));
        } while (change.max(0) > Math.max(NEGLIGIBLE, numerics.tolerance() * scale / (byCell ? CELL_SLOWNESS : 1))
                && sweeps < (byCell ? MOST_CELL_SWEEPS : MOST_SWEEPS));
        return sweeps;
    }
}
