package org.thalweg.solver.forcing;

import static org.thalweg.solver.grid.Direction.Z;
import static org.thalweg.solver.numerics.Arithmetic.TINY;
import static org.thalweg.solver.numerics.Arithmetic.max;

import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.geometry.Canopy;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.Force;
import org.thalweg.solver.state.ModelPart;

/** Stems slow the water at the rate Cd a |V| / 2, in the share of a cell that they fill. */
final class VegetationDrag extends ModelPart implements Force {
    final Canopy canopy;

    VegetationDrag(FlowState state, Canopy canopy) {
        super(state);
        this.canopy = canopy;
    }

    @Override
    public void add(Tile tile, int layer, Direction component) {
        VegetationDragKernels.slow(this, tile.wet.own, layer, component);
    }

    @Kernel
    void slow(Cell at, Direction component) {
        float bed = component == Z
                ? geometry.bed.at(at)
                : geometry.sill.along(component).at(at);
        float floor = max(bed, layers.floor(at));
        float height = geometry.height(at, component);
        float resistance = canopy.resistance(at, floor, height)
                + canopy.resistance(component == Z ? at : at.next(component), floor, height);
        terms.drag().add(at, resistance * velocity.speed(at, component) / (2 * height + TINY));
    }
}
