package org.thalweg.solver.diagnostics;

import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.result.Quantity;

/** The Reynolds stresses that an eddy viscosity stands for: 2 k / 3 on the diagonal, less nu (du_i/dx_j + du_j/dx_i). */
record ModelledStress(CellCentres centres) {
    double at(Cell at, Direction one, Direction other) {
        double normal = one == other ? 2 * centres.transported(Quantity.K, at) / 3 : 0;
        return normal
                - centres.value(centres.closure.viscosity(), at)
                        * (gradient(at, one, other) + gradient(at, other, one));
    }

    /** Central where both neighbours are wet, one-sided where one is. */
    private double gradient(Cell at, Direction component, Direction along) {
        double change = 0;
        double distance = 0;
        for (int sign = -1; sign <= 1; sign += 2) {
            Cell beside = at.shifted(along, sign);
            if (centres.isWet(beside)
                    && beside.layer() >= centres.lowest(beside)
                    && beside.layer() <= centres.highest(beside)) {
                change += sign * (centres.velocity(beside, component) - centres.velocity(at, component));
                distance += 1 / centres.geometry.metrics.perGap(sign > 0 ? at : beside, along);
            }
        }
        return distance > 0 ? change / distance : 0;
    }
}
