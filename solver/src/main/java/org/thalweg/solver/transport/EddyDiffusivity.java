package org.thalweg.solver.transport;

import org.thalweg.solver.field.CellField;
import org.thalweg.solver.grid.Cell;

/** What a closure tells the transport of scalars. */
public interface EddyDiffusivity {
    /** The turbulent Schmidt number. */
    float SCHMIDT = 0.7f;

    /** The eddy viscosity at the cells' centres, zero where dry. It is good in a tile and the first ring of its halo. */
    CellField viscosity();

    /** The eddy viscosity that mixes scalars through the top of a cell, m2/s. */
    double verticalViscosity(Cell at);
}
