package org.thalweg.solver.grid;

/** How kernels are run. Every way gives the same bits. */
public enum Evaluation {
    /** Each kernel interpreted, until it has done enough work for its loop on vectors to have been compiled. */
    AUTOMATIC,
    /** By the generated loops on vectors. */
    VECTORS,
    /** By the {@link ArrayInterpreter}. */
    INTERPRETED,
    /** By calling the formula for each cell, as a debugger can follow. */
    FORMULA
}
