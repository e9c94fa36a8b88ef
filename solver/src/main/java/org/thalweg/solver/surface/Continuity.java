package org.thalweg.solver.surface;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.numerics.Arithmetic.TINY;
import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.min;

import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Components;
import org.thalweg.solver.field.ExactColumnField;
import org.thalweg.solver.field.Fields;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.field.Kernel.Horizontal;
import org.thalweg.solver.field.Location;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.Velocity;

/**
 * Moves the surface by the discharges through the faces, in doubles, so that volume is exact whatever the pressure. No column
 * gives more than it holds.
 */
public final class Continuity {
    final FlowState state;
    final Geometry geometry;
    final Velocity velocity;
    final Components<ColumnField> depthIntegral;

    /** The share of what would leave a column that it can give. */
    final ExactColumnField affordable;

    public Continuity(FlowState state, Components<ColumnField> depthIntegral, Fields fields) {
        this.state = state;
        this.depthIntegral = depthIntegral;
        geometry = state.geometry;
        velocity = state.velocity;
        affordable = fields.at(Location.CENTRE, "1").temporary().exactPerColumn();
    }

    /** Finds the step's discharges and the new means, once the velocities have been corrected. */
    public void findDischarges(Tile tile) {
        for (Direction normal : Direction.HORIZONTAL) {
            ContinuityKernels.discharge(this, tile.everywhere.columns, normal);
        }
    }

    public void moveSurface(Tile tile) {
        ContinuityKernels.afford(this, tile.everywhere.ring);
        for (Direction normal : Direction.HORIZONTAL) {
            ContinuityKernels.limit(this, tile.everywhere.fromBefore(normal), normal);
        }
        System.arraycopy(state.level.values(tile), 0, state.levelBefore.values(tile), 0, tile.planeLength());
        ContinuityKernels.move(this, tile.wet.ownColumns);
    }

    @Kernel
    void discharge(Cell at, @Horizontal Direction normal) {
        float integral = depthIntegral.along(normal).at(at);
        float fresh = state.step.newWeight() * geometry.metrics.width(at, normal) * integral;
        velocity.columnDischarge.along(normal).set(at, (double) state.knownDischarge(at, normal) + fresh);
        velocity.meanBefore.along(normal).set(at, velocity.mean.along(normal).at(at));
        velocity.mean.along(normal).set(at, integral / (geometry.depth(at, normal) + TINY));
    }

    private double passing(Cell at, Direction normal) {
        return velocity.columnDischarge.along(normal).at(at);
    }

    private double leaving(Cell at, Direction along) {
        return max(0, passing(at, along)) - min(0, passing(at.previous(along), along));
    }

    @Kernel
    void afford(Cell at) {
        double leaving = (leaving(at, X) + leaving(at, Y)) * state.step.seconds;
        double held = state.depth(at) * geometry.metrics.exactArea.at(at);
        affordable.set(at, leaving > held && geometry.fluid.at(at) > 0 ? held / leaving : 1);
    }

    @Kernel
    void limit(Cell at, @Horizontal Direction normal) {
        double share = passing(at, normal) > 0 ? affordable.at(at) : affordable.at(at.next(normal));
        velocity.columnDischarge.along(normal).set(at, passing(at, normal) == 0 ? 0 : share * passing(at, normal));
    }

    @Kernel
    void move(Cell at) {
        double net = passing(at, X) - passing(at.previous(X), X) + passing(at, Y) - passing(at.previous(Y), Y);
        double moved = state.level.at(at) - state.step.seconds * net / geometry.metrics.exactArea.at(at);
        boolean computed = geometry.fluid.at(at) * geometry.metrics.own.at(at) > 0;
        state.level.set(at, computed ? max(geometry.exactBed.at(at), moved) : state.level.at(at));
    }
}
