/** Internal: the equation for the pressure correction, and its solvers. */
@NullMarked
package org.thalweg.solver.pressure;

import org.jspecify.annotations.NullMarked;
