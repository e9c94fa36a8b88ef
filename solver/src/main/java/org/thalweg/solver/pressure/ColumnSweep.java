package org.thalweg.solver.pressure;

import static org.thalweg.solver.numerics.Arithmetic.TINY;
import static org.thalweg.solver.numerics.Arithmetic.abs;

import org.thalweg.solver.field.CellField;
import org.thalweg.solver.field.Chequerboard;
import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Fields;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.field.Location;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Tile;

/**
 * HSMAC by columns: each column is solved exactly while its neighbours are held, first the red ones and then the black.
 *
 * <p>Going up a column, the discharge through the top of cell k is R - D phi_k. A resistance r in series passes on the share
 * t = 1 / (1 + r D) of both, and on the way down phi_k = t (phi_above + r R).
 */
final class ColumnSweep {
    /** Smooths best after a coarse-grid correction (Yavneh 1996). */
    private static final float SMOOTHING = 1.15f;

    final PressureSystem system;

    /** The factor by which each column is relaxed in this sweep. */
    final ColumnField relaxation;

    /** The share t, and the inverse of the surface's diagonal. */
    final CellField share;

    final ColumnField surfacePivot;

    /** What one layer hands to the next: D, or R going up and phi going down. */
    final ColumnField carried;

    /** t r R. */
    final CellField offset;

    /** The greatest change of phi in each column. */
    final ColumnField change;

    ColumnSweep(PressureSystem system, Fields fields) {
        this.system = system;
        relaxation = fields.at(Location.CENTRE, "1").byColour().uncleared().perColumn();
        share = fields.at(Location.CENTRE, "1").byColour().perCell();
        surfacePivot = fields.at(Location.CENTRE, "1/m").byColour().perColumn();
        carried = fields.at(Location.CENTRE, "m3/s").byColour().temporary().perColumn();
        offset = fields.at(Location.CENTRE, "m2/s").byColour().temporary().perCell();
        change = fields.at(Location.CENTRE, "m2/s").byColour().temporary().perColumn();
    }

    /** Takes in one layer's coefficients, from the bed up. */
    void factorise(Chequerboard board, int layer) {
        ColumnSweepKernels.eliminate(this, board.red.cells(), layer);
        ColumnSweepKernels.eliminate(this, board.black.cells(), layer);
    }

    /** Follows the last layer. */
    void factoriseSurface(Chequerboard board) {
        ColumnSweepKernels.eliminateSurface(this, board.bothColumns);
    }

    void relax(Tile tile, boolean smooths) {
        Chequerboard board = system.boards.of(tile);
        float[] usual = system.relaxation.values(tile);
        float[] now = relaxation.values(tile);
        for (int p = 0; p < usual.length; p++) {
            now[p] = usual[p] * (smooths ? SMOOTHING : 1);
        }
        carried.clear(tile);
        ColumnSweepKernels.ascend(this, board.red.cells());
        ColumnSweepKernels.solveSurface(this, board.red.columns());
        ColumnSweepKernels.descend(this, board.red.cells());
        ColumnSweepKernels.ascend(this, board.black.cells());
        ColumnSweepKernels.solveSurface(this, board.black.columns());
        ColumnSweepKernels.descendAndMeasure(this, board.black.cells());
    }

    @Kernel
    void eliminate(Cell at) {
        float diagonal = system.sideConductance(at) + carried.at(at);
        if (!at.isDepthAveraged()) {
            share.set(at, 1 / (1 + system.resistance.at(at) * diagonal));
        }
        carried.set(at, at.isDepthAveraged() ? diagonal : diagonal * share.at(at));
    }

    @Kernel
    void eliminateSurface(Cell at) {
        surfacePivot.set(at, 1 / (carried.at(at) + system.leak.at(at) + TINY));
    }

    @Kernel
    void ascend(Cell at) {
        float inflow = system.drivenIn(system.phi, at) + (system.source.at(at) + carried.at(at));
        carried.set(at, at.isDepthAveraged() ? inflow : inflow * share.at(at));
        if (!at.isDepthAveraged()) {
            offset.set(at, carried.at(at) * system.resistance.at(at));
        }
    }

    /** The coarse-grid correction does not reach the surface, so that is never relaxed by the factor for smoothing. */
    @Kernel
    void solveSurface(Cell at) {
        carried.set(at, (carried.at(at) + system.surfaceSource.at(at)) * surfacePivot.at(at));
        system.surfacePhi.add(at, system.relaxation.at(at) * (carried.at(at) - system.surfacePhi.at(at)));
    }

    private float substitute(Cell at) {
        if (!at.isDepthAveraged()) {
            carried.set(at, share.at(at) * carried.at(at) + offset.at(at));
        }
        float step = relaxation.at(at) * (carried.at(at) - system.phi.at(at));
        system.phi.add(at, step);
        return step;
    }

    @Kernel(downward = true)
    void descend(Cell at) {
        substitute(at);
    }

    /** Only a cell with water counts: which dry ones are visited depends on the tiling. */
    @Kernel(downward = true)
    void descendAndMeasure(Cell at) {
        float size = abs(substitute(at));
        change.set(at, size > change.at(at) && (at.isDepthAveraged() || share.at(at) < 1) ? size : change.at(at));
    }
}
