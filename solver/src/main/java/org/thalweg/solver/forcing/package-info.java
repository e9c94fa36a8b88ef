/** Internal: the forces that a case may switch on, one to a file. */
@NullMarked
package org.thalweg.solver.forcing;

import org.jspecify.annotations.NullMarked;
