/** Internal: tiles, layers, sets of cells, and all index arithmetic. */
@NullMarked
package org.thalweg.solver.grid;

import org.jspecify.annotations.NullMarked;
