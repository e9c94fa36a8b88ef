package org.thalweg.solver.sediment;

import java.util.List;
import org.thalweg.solver.boundary.BedFriction;
import org.thalweg.solver.boundary.OpenBoundaries;
import org.thalweg.solver.field.Field;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.parallel.TileSet;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.result.SedimentReadings;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.turbulence.Closure;

/**
 * The sediment's part of a step. It works within the flow's stages and adds to their halos, so it needs no exchange of its own. The
 * defaults are those of a fixed bed.
 */
public interface MovingBed {
    static MovingBed of(FlowState state, BedFriction friction, Closure closure, OpenBoundaries boundaries) {
        Sediment sediment = state.setup.sediment();
        return sediment == null
                ? new MovingBed() {}
                : new SedimentTransport(state, sediment, friction, closure, boundaries);
    }

    /** Reads a tile's ground as it comes into use. */
    default void build(Tile tile) {}

    /** Gives a tile that has been read from a saved state its moved ground. */
    default void restore(Tile tile) {}

    /** Once the boundaries have been prepared. */
    default void beginStep() {}

    /** Moves the geometry, before the faces are found. */
    default void moveGround(Tile tile) {}

    /** Before the momentum advances, while a tile's velocities still agree with its halo's. */
    default void takeFlow(Tile tile) {}

    /** Finds what the flow can move, in the stage in which the momentum advances, and the next step's ground. */
    default void findCapacity(Tile tile) {}

    default List<Field> exchangedWithCapacity() {
        return List.of();
    }

    /** Moves the grains, once the step's discharges are known. */
    default void transport(Tile tile) {}

    default List<Field> exchangedWithTransport() {
        return List.of();
    }

    default boolean hasChanged(Cell column) {
        return false;
    }

    /** One of the sediment's quantities in a cell of water, or the bed's change in any column. */
    default double value(Quantity quantity, Cell at) {
        return 0;
    }

    /** Collective, if the bed moves. */
    default SedimentReadings read(TileSet tiles) {
        return SedimentReadings.NONE;
    }

    /** From the last {@link #read}, at a simulated second at which the fastest water has a speed. */
    default List<String> warnings(double time, double speed) {
        return List.of();
    }
}
