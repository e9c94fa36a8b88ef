/** Internal: the closures, one to a file. */
@NullMarked
package org.thalweg.solver.turbulence;

import org.jspecify.annotations.NullMarked;
