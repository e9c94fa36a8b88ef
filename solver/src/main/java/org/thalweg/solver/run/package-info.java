/** Internal: the time step, the start, and the keeping of a run's state. */
@NullMarked
package org.thalweg.solver.run;

import org.jspecify.annotations.NullMarked;
