package org.thalweg.solver.state;

import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;

/** Something that acts on the water besides advection, stresses and pressure. */
public interface Force {
    /** Reads what it needs of a tile's ground, at the start or whenever the ground has changed. */
    default void build(Tile tile) {}

    /** Called once a step for each tile, before its layers. */
    default void prepare(Tile tile) {}

    /** Adds to the {@link MomentumTerms} of one component in the tile's own columns. Dry nodes may get any value. */
    default void add(Tile tile, int layer, Direction component) {}
}
