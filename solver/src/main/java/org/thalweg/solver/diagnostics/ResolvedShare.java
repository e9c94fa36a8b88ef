package org.thalweg.solver.diagnostics;

import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.parallel.Reduction;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Physics;

/** Weighs the turbulent energy that the averages show against an estimate of what the closure stands for. */
public record ResolvedShare(CellCentres centres, Averages averages) {
    /** The depth mean of k over u*^2 in uniform flow (Nezu and Nakagawa 1993). */
    private static final double UNIFORM = 2.07;

    /** Yoshizawa's constant, in nu = C D sqrt(k). */
    private static final double YOSHIZAWA = 0.094;

    /** Adds the resolved energy to sum 0 and the modelled to sum 1, over the cells that are wet. */
    public void take(Tile tile, Reduction reduction) {
        for (int p : tile.columns(0)) {
            Cell column = new Cell(tile, p, 0);
            if (!centres.isWet(column)) {
                continue;
            }
            double unresolved =
                    centres.closure.unresolvedShare(column) * UNIFORM * centres.bedStress(column) / Physics.DENSITY;
            double resolved = 0;
            double modelled = 0;
            for (int k = centres.lowest(column); k <= Math.min(centres.highest(column), tile.wetTo[p] - 1); k++) {
                Cell at = new Cell(tile, p, k);
                double twice =
                        averages.of(Quantity.UU, at) + averages.of(Quantity.VV, at) + averages.of(Quantity.WW, at);
                if (!Double.isNaN(twice)) {
                    double speed = centres.value(centres.closure.viscosity(), at) / YOSHIZAWA;
                    resolved += twice / 2;
                    modelled += Math.max(speed * speed / centres.geometry.metrics.filterWidthSquared(at), unresolved);
                }
            }
            reduction.add(0, resolved);
            reduction.add(1, modelled);
        }
    }
}
