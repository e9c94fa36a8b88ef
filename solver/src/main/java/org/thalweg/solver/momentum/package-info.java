/** Internal: the momentum equation. */
@NullMarked
package org.thalweg.solver.momentum;

import org.jspecify.annotations.NullMarked;
