/** Internal: where the water may go, and the lines through which it comes and leaves. */
@NullMarked
package org.thalweg.solver.domain;

import org.jspecify.annotations.NullMarked;
