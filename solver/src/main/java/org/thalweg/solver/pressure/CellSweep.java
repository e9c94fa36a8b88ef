package org.thalweg.solver.pressure;

import static org.thalweg.solver.numerics.Arithmetic.abs;
import static org.thalweg.solver.numerics.Arithmetic.max;

import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Tile;

/** HSMAC as KULES has it: one cell at a time, up each red column and then up each black one. */
record CellSweep(PressureSystem system, ColumnField change) {
    private static final float RELAXATION = 1.7f;

    void relax(Tile tile) {
        change.clear(tile);
        for (int colour = 0; colour < 2; colour++) {
            for (int j = -1; j <= tile.ny; j++) {
                for (int p = tile.column(-1, j), end = p + tile.nx + 2; p < end; p++) {
                    if (tile.wetTo[p] > 0 && tile.isRed(p) == (colour == 0)) {
                        relaxColumn(
                                tile, tile.byColour(p), tile.wetFrom[p], tile.wetTo[p] - (tile.depthAveraged ? 0 : 1));
                    }
                }
            }
        }
    }

    /** Cells with no resistance between them are corrected as one node. */
    private void relaxColumn(Tile tile, int column, int from, int to) {
        Cell surface = new Cell(tile, column, 0);
        if (system.relaxation.at(surface) == 0) {
            return;
        }
        float diagonal = 0;
        float source = 0;
        int first = from;
        for (int k = from; k < to; k++) {
            Cell at = new Cell(tile, column, k);
            diagonal += system.sideConductance(at);
            source += system.source.at(at) + system.drivenIn(system.phi, at);
            float resistance = tile.depthAveraged ? 0 : system.resistance.at(at);
            if (resistance > 0) {
                float above = system.resistance.at(at.above()) > 0
                        ? system.phi.at(at.above())
                        : system.surfacePhi.at(surface);
                float next = relaxed(
                        surface, system.phi.at(at), (source + above / resistance) / (diagonal + 1 / resistance));
                for (; first <= k; first++) {
                    system.phi.set(new Cell(tile, column, first), next);
                }
                diagonal = 1 / resistance;
                source = next / resistance;
            }
        }
        float solved = (source + system.surfaceSource.at(surface)) / (diagonal + system.leak.at(surface));
        system.surfacePhi.set(surface, relaxed(surface, system.surfacePhi.at(surface), solved));
        for (; first < to; first++) {
            system.phi.set(new Cell(tile, column, first), system.surfacePhi.at(surface));
        }
    }

    private float relaxed(Cell column, float old, float solved) {
        float step = RELAXATION * (solved - old);
        change.set(column, max(change.at(column), abs(step)));
        return old + step;
    }
}
