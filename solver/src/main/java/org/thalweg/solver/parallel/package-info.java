/** Internal: threads, halo exchange, reductions, and the placement of tiles on nodes. */
@NullMarked
package org.thalweg.solver.parallel;

import org.jspecify.annotations.NullMarked;
