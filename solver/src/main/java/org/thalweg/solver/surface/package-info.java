/** Internal: the free surface, and the wet shape of the cells beneath it. */
@NullMarked
package org.thalweg.solver.surface;

import org.jspecify.annotations.NullMarked;
