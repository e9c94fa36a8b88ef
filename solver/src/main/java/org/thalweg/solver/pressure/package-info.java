/** Internal: HSMAC, which corrects the pressure and the surface together until every cell conserves volume. */
@NullMarked
package org.thalweg.solver.pressure;

import org.jspecify.annotations.NullMarked;
