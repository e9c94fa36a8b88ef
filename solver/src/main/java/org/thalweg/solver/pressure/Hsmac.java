package org.thalweg.solver.pressure;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.thalweg.solver.DivergedException;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.parallel.Halo;
import org.thalweg.solver.parallel.Reduction;
import org.thalweg.solver.parallel.TileSet;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.ModelPart;
import org.thalweg.solver.state.TimeStep;

/** The pressure iteration of all tiles. */
public final class Hsmac extends ModelPart {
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

    /** The relaxation that smooths best after a coarse-grid correction (Yavneh 1996). */
    private static final float SMOOTHING = 1.15f;

    /** The slowest convergence in a sweep that is allowed for. */
    private static final double SLOWEST = 0.95;

    /** Without multigrid, the sweeps after these leave out what has settled. */
    private static final int WHOLE_SWEEPS = 2;

    public final VelocityCorrection correction;

    private final TileSet tiles;
    private final Numerics numerics = setup.numerics();
    private final PressureAssembly assembly;
    private final ColumnSweep byColumns;
    private final CellSweep byCells;
    private final Multigrid multigrid;
    private final Halo solution;
    private final Reduction change = new Reduction(1, 0);
    private boolean misled;

    public Hsmac(TileSet tiles, FlowState state) {
        super(state);
        this.tiles = tiles;
        PressureSystem system = new PressureSystem(state);
        byColumns = new ColumnSweep(system);
        byCells = new CellSweep(system, byColumns.change);
        assembly = new PressureAssembly(state, byColumns);
        multigrid = new Multigrid(tiles, assembly);
        correction = new VelocityCorrection(state, system);
        solution = Halo.of(system.phi, system.surfacePhi, byColumns.change);
    }

    /** Reads a tile's ground as it comes into use. */
    public void build(Tile tile) {
        assembly.build(tile, tiles.tiling(0));
    }

    /** Collective. Follows the coming into use of tiles. */
    public void spread() {
        multigrid.spread();
    }

    /**
     * Collective. Finds phi in all tiles and halos.
     *
     * @param speed the fastest flow, m/s
     * @param waveRate the greatest sqrt(g h) / dx, 1/s
     * @param depth the greatest, m
     * @return the number of sweeps of the finest grid
     */
    public int solve(double speed, double waveRate, double depth) {
        double waves = TimeStep.NEW * step.seconds;
        double fade = layers.depthAveraged ? 0 : PressureAssembly.FADE * depth / GRAVITY;
        double reach = Math.max(assembly.decks.reach, waveRate * Math.sqrt(waves * waves + fade));
        Numerics.Pressure method = numerics.pressure();
        boolean cycles = multigrid.possible()
                && (method == Numerics.Pressure.MULTIGRID || (method == Numerics.Pressure.AUTO && reach > FAR));
        multigrid.age();
        misled = false;
        int sweeps = cycles ? iterate(Numerics.Pressure.MULTIGRID, speed, reach) : 0;
        // Where the coarse grids mislead, start again with sweeps alone, which always converge.
        if (!cycles || misled) {
            multigrid.expire();
            sweeps += iterate(method == Numerics.Pressure.CELL ? method : Numerics.Pressure.COLUMN, speed, reach);
        }
        return sweeps;
    }

    private int iterate(Numerics.Pressure method, double speed, double reach) {
        boolean byCell = method == Numerics.Pressure.CELL;
        boolean again = misled;
        double first = sweep(method, 0, tile -> {
            if (again) {
                assembly.forget(tile);
            }
            assembly.assemble(tile, method == Numerics.Pressure.COLUMN);
        });
        double enough = enough(speed, first) / (byCell ? CELL_SLOWNESS : 1);
        // What is left unsolved adds up over the columns that the pressure reaches.
        byColumns.settled = (float) (0.5 * enough / Math.max(2, reach));
        double beforeCycle = Double.POSITIVE_INFINITY;
        double last = first;
        misled = false;
        int sweeps = 1;
        for (double left = first; left > enough; sweeps++) {
            if (sweeps == (byCell ? MOST_CELL_SWEEPS : MOST_SWEEPS)) {
                requireTolerance(left, Math.max(speed, first), sweeps);
                break;
            }
            boolean corrects = method == Numerics.Pressure.MULTIGRID && (sweeps - 1) % 2 == 0;
            if (corrects) {
                misled = last > GAIN * beforeCycle;
                if (misled) {
                    break;
                }
                beforeCycle = last;
                multigrid.prepare(reach);
                multigrid.solveCoarse(reach);
            }
            last = sweep(method, sweeps, corrects ? tile -> multigrid.correct(tile, 0) : tile -> {});
            left = byCell ? last : left(speed, first, last, sweeps);
        }
        return sweeps;
    }

    /** Relaxes both colours after some other work on each tile, and gives the greatest change of a velocity, m/s. */
    private double sweep(Numerics.Pressure method, int done, Consumer<Tile> before) {
        change.reset();
        tiles.exchange(solution, change, tile -> {
            before.accept(tile);
            if (method == Numerics.Pressure.MULTIGRID && done % 2 == 0) {
                multigrid.remember(tile);
            }
            if (method == Numerics.Pressure.CELL) {
                byCells.relax(tile);
            } else if (method == Numerics.Pressure.COLUMN && done >= WHOLE_SWEEPS) {
                byColumns.relaxUnsettled(tile);
            } else {
                byColumns.relax(tile, method == Numerics.Pressure.MULTIGRID && done % 2 == 1 ? SMOOTHING : 1);
            }
            change.offer(0, assembly.greatestChange(tile));
        });
        return change.max(0);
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

    /** The change at which to stop. Ripples far below the tolerance must be solved too, or they grow up to it. */
    private double enough(double speed, double first) {
        double wanted = Math.min(numerics.tolerance() * Math.max(speed, first), REDUCTION * first);
        return Math.max(wanted, noise(speed));
    }

    public void write(ByteBuffer out) {
        multigrid.write(out);
    }

    public void read(ByteBuffer in) {
        multigrid.read(in);
    }
}
