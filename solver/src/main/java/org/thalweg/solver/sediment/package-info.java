/** Bed load, suspended load, and the bed that they move. */
@NullMarked
package org.thalweg.solver.sediment;

import org.jspecify.annotations.NullMarked;
