/** Internal: the free surface: continuity, and wetting and drying. */
@NullMarked
package org.thalweg.solver.surface;

import org.jspecify.annotations.NullMarked;
