/** Internal: the transport of a concentration. */
@NullMarked
package org.thalweg.solver.tracer;

import org.jspecify.annotations.NullMarked;
