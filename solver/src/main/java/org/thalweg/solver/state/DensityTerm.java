package org.thalweg.solver.state;

import org.thalweg.solver.field.CellField;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.grid.Cell;

/** One tracer's share of the density. */
record DensityTerm(CellField concentration, float expansion, CellField density, boolean isFirst) {
    @Kernel
    void add(Cell at) {
        density.set(at, (isFirst ? 0 : density.at(at)) + expansion * concentration.at(at));
    }
}
