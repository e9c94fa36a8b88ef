package org.thalweg.solver.field;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;

import org.thalweg.solver.grid.Direction;

/** Where in its cell a value lies on the staggered grid. */
public enum Location {
    CENTRE,
    EAST_FACE,
    NORTH_FACE,
    TOP_FACE,
    /** The face of the velocity's component that is being advanced. */
    COMPONENT_FACE,
    /** The edge between two of the east, north and top faces. */
    EDGE;

    public static Location face(Direction normal) {
        return normal == X ? EAST_FACE : normal == Y ? NORTH_FACE : TOP_FACE;
    }
}
