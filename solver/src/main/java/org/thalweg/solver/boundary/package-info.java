/** Internal: what the bed, the walls and the open boundaries do to the flow. */
@NullMarked
package org.thalweg.solver.boundary;

import org.jspecify.annotations.NullMarked;
