package org.thalweg.solver.field;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.numerics.Arithmetic;

/**
 * Marks a formula on one cell. For a method {@code name(Cell at, Direction...)} of a class {@code Owner}, the build writes
 * {@code OwnerKernels.name(owner, region, directions...)}, which runs it on vectors in all layers of a region, and the same with a
 * layer after the region.
 *
 * <p>A formula holds floats and doubles, Java's arithmetic, comparisons and {@code ?:}, {@link Arithmetic}, fields read at
 * constant offsets and set in its own column, and calls of other such methods. The condition of an {@code if} or a {@code for}
 * is constant: it may ask about a direction or a {@link Cell}'s kind. Anything else is a compile error.
 */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.METHOD)
public @interface Kernel {
    /** Whether the layers are visited from the top down. */
    boolean downward() default false;

    /** Marks a direction that is never vertical. */
    @Retention(RetentionPolicy.SOURCE)
    @Target(ElementType.PARAMETER)
    @interface Horizontal {}
}
