package org.thalweg.solver.result;

/** The kinds of field that a run can be asked for. */
public enum Product {
    /** {@link Quantity#MAPS} now. */
    MAPS,
    /** {@link Quantity#VOLUME} now. */
    VOLUME,
    /** {@link Quantity#MEAN} since averaging began. */
    MEAN
}
