package org.thalweg.solver.grid;

import java.util.List;

/** An axis of the grid: of a velocity's component, of a face's normal, or of a difference. */
public enum Direction {
    X,
    Y,
    Z;

    public static final List<Direction> HORIZONTAL = List.of(X, Y);
    public static final List<Direction> ALL = List.of(X, Y, Z);

    /** The horizontal direction across this one. */
    public Direction across() {
        return this == X ? Y : X;
    }
}
