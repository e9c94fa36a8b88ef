/** Internal: tiles and the fields that they store. */
@NullMarked
package org.thalweg.solver.grid;

import org.jspecify.annotations.NullMarked;
