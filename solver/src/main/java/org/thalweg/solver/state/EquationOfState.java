package org.thalweg.solver.state;

import java.util.ArrayList;
import java.util.List;
import org.thalweg.solver.field.CellField;
import org.thalweg.solver.field.Fields;
import org.thalweg.solver.grid.Tile;

/** Density, linear in any number of tracers. */
public final class EquationOfState {
    /** The relative excess over that of pure water. */
    public final CellField density;

    private final List<DensityTerm> terms = new ArrayList<>();

    EquationOfState(List<Scalar> scalars, Fields fields) {
        density = fields.atCentres("1").outlastingWater().perCell();
        for (Scalar scalar : scalars) {
            if (scalar.tracer().expansion() != 0) {
                terms.add(new DensityTerm(
                        scalar.concentration(), (float) scalar.tracer().expansion(), density, terms.isEmpty()));
            }
        }
    }

    public boolean varies() {
        return !terms.isEmpty();
    }

    public void update(Tile tile) {
        for (DensityTerm term : terms) {
            DensityTermKernels.add(term, tile.visited.all);
        }
    }
}
