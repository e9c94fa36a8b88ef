package org.thalweg.solver.diagnostics;

import static org.thalweg.solver.grid.Direction.Z;

import org.jspecify.annotations.Nullable;
import org.thalweg.solver.boundary.BedFriction;
import org.thalweg.solver.field.CellField;
import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.ModelPart;
import org.thalweg.solver.turbulence.Closure;

/** The values at the centres of a tile's own cells. */
public final class CellCentres extends ModelPart {
    final ColumnField frictionVelocity;
    final Closure closure;

    public CellCentres(FlowState state, BedFriction friction, Closure closure) {
        super(state);
        this.closure = closure;
        frictionVelocity = friction.frictionVelocity;
    }

    /** Whether a column has more than a film, which could not flow. */
    public boolean isWet(Cell at) {
        return geometry.fluid.at(at) > 0 && state.depth(at) > Geometry.FILM;
    }

    public double level(Cell at) {
        return state.level.at(at) + layers.datum;
    }

    /** The elevation that a layer must begin below to count as wet now. */
    float waterTop(Cell at) {
        return (float) (state.level.at(at) - 0.5 * Geometry.FILM);
    }

    int lowest(Cell at) {
        return layers.layerAt(geometry.bed.at(at), at.tile().wetFrom[at.column()]);
    }

    int highest(Cell at) {
        return Math.max(lowest(at), layers.layerAt(waterTop(at), at.tile().wetTo[at.column()] - 2));
    }

    public float mean(Cell at, Direction component) {
        return 0.5f
                * (velocity.mean.along(component).at(at)
                        + velocity.mean.along(component).at(at.previous(component)));
    }

    double bedStress(Cell at) {
        return Physics.DENSITY * frictionVelocity.at(at) * frictionVelocity.at(at);
    }

    /** In a cell that was wet in the middle of the last step. A face that is dry from bed to surface is a wall. */
    float centred(Cell at, Direction component) {
        return 0.5f * (atFace(at, component) + atFace(at.previous(component), component));
    }

    /** A face's velocity in a layer, or in the layer above or below where the face ends short of it. */
    private float atFace(Cell at, Direction component) {
        if (at.isDepthAveraged() || component == Z) {
            return velocity.at(at, component);
        }
        return geometry.isOpen(at, component)
                ? velocity.at(at, component)
                : velocity.at(at.below(), component) + velocity.at(at.above(), component);
    }

    /** The nearest cell at or below one that was wet in the middle of the last step. */
    @Nullable
    Cell nearestWet(Cell at) {
        Tile tile = at.tile();
        for (int k = Math.min(at.layer(), tile.wetTo[at.column()] - 1); k >= tile.wetFrom[at.column()]; k--) {
            Cell cell = new Cell(tile, at.column(), k);
            if (geometry.isWet(cell)) {
                return cell;
            }
        }
        return null;
    }

    double velocity(Cell at, Direction component) {
        Cell wet = nearestWet(at);
        return wet == null ? 0 : centred(wet, component);
    }

    double value(@Nullable CellField field, Cell at) {
        Cell wet = nearestWet(at);
        return wet == null || field == null ? 0 : field.at(wet);
    }

    /** The eddy viscosity, or what mixes over the depth where that is more, m2/s. */
    double viscosity(Cell at) {
        Cell wet = nearestWet(at);
        return wet == null ? 0 : Math.max(closure.viscosity().at(wet), closure.leastVerticalViscosity(wet));
    }

    double transported(Quantity quantity, Cell at) {
        return value(closure.transported().get(quantity), at);
    }
}
