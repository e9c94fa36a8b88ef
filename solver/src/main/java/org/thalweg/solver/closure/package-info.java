/** Internal: the models of the turbulence that the grid does not resolve. A closure is one file and a line in {@link org.thalweg.solver.closure.Closure#of}. */
@NullMarked
package org.thalweg.solver.closure;

import org.jspecify.annotations.NullMarked;
