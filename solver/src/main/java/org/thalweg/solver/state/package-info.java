/** Internal: velocity, pressure, level and scalars, and the terms that forces add to. */
@NullMarked
package org.thalweg.solver.state;

import org.jspecify.annotations.NullMarked;
