/** Internal: advection schemes, vertical diffusion, and the transport of scalars. */
@NullMarked
package org.thalweg.solver.transport;

import org.jspecify.annotations.NullMarked;
