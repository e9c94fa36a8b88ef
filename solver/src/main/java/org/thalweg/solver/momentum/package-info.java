/** Internal: the momentum equations up to the pressure correction. */
@NullMarked
package org.thalweg.solver.momentum;

import org.jspecify.annotations.NullMarked;
