/** Internal: from terrain and boundary lines to open volumes and face areas. */
@NullMarked
package org.thalweg.solver.geometry;

import org.jspecify.annotations.NullMarked;
