/** The flow solver. Internal: no class of this module is part of the public API. */
@NullMarked
package org.thalweg.solver;

import org.jspecify.annotations.NullMarked;
