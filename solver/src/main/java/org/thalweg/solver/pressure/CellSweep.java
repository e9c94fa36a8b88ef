package org.thalweg.solver.pressure;

import java.util.List;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Tile;

/** HSMAC as KULES has it: one cell at a time, up each red column and then up each black one. */
final class CellSweep {
    private static final float RELAXATION = 1.7f;

    private CellSweep() {}

    /** Relaxes both colours, and gives the greatest change of a velocity in the black half, m/s. */
    static float both(Tile tile, Scratch scratch) {
        float[] moved = scratch.plane(tile);
        float[] next = scratch.unswept(tile);
        float[] phi = tile.floats(Field.PHI);
        for (Field colour : List.of(Field.RED, Field.BLACK)) {
            float[] factor = tile.floats(colour);
            System.arraycopy(phi, 0, next, 0, phi.length);
            for (int p = 0; p < tile.plane; p++) {
                if (factor[p] > 0 && tile.wetFrom[p] < tile.wetTo[p]) {
                    float change = column(tile, p, next);
                    moved[p] = colour == Field.BLACK ? change : 0;
                }
            }
            System.arraycopy(next, 0, phi, 0, phi.length);
        }
        return Sweep.greatest(tile, moved);
    }

    /** Cells with no resistance between them are corrected as one node. */
    private static float column(Tile tile, int p, float[] next) {
        float[] phi = tile.floats(Field.PHI);
        float[] surface = tile.floats(Field.SURFACE_PHI);
        float diagonal = 0;
        float source = 0;
        float most = 0;
        int first = tile.wetFrom[p];
        for (int k = first; k < tile.wetTo[p]; k++) {
            int n = tile.cell(p, k);
            source += tile.floats(Field.SOURCE)[n];
            for (Side side : Side.BOTH) {
                int step = tile.step(side);
                float high = tile.floats(side.wet())[n] * tile.floats(side.conductance())[p];
                float low = tile.floats(side.wet())[n - step] * tile.floats(side.conductance())[p - step];
                diagonal += high + low;
                source += high * phi[n + step] + low * phi[n - step];
            }
            float resistance = tile.floats(Field.RISE)[n] * tile.floats(Field.RESISTANCE)[p];
            if (resistance > 0) {
                float above = tile.floats(Field.RISE)[n + tile.plane] > 0 ? phi[n + tile.plane] : surface[p];
                float change = RELAXATION * ((source + above / resistance) / (diagonal + 1 / resistance) - phi[n]);
                for (; first <= k; first++) {
                    next[tile.cell(p, first)] = phi[n] + change;
                }
                most = Math.max(most, Math.abs(change));
                diagonal = 1 / resistance;
                source = next[n] / resistance;
            }
        }
        float solved = (source + tile.floats(Field.SURFACE_SOURCE)[p]) / (diagonal + tile.floats(Field.LEAK)[p]);
        float change = RELAXATION * (solved - surface[p]);
        surface[p] += change;
        for (; first < tile.wetTo[p]; first++) {
            next[tile.cell(p, first)] = surface[p];
        }
        return Math.max(most, Math.abs(change));
    }
}
