package org.thalweg.solver.field;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.grid.Direction.Z;

import java.util.function.Function;
import org.thalweg.solver.grid.Direction;

/** One thing for each direction, such as the three fields of a velocity. */
public record Components<F>(F x, F y, F z) {
    public static <F> Components<F> of(Function<Direction, F> make) {
        return new Components<>(make.apply(X), make.apply(Y), make.apply(Z));
    }

    public F along(Direction direction) {
        return direction == X ? x : direction == Y ? y : z;
    }
}
