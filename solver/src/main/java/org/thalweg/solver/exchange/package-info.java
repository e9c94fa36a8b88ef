/** How tiles and nodes trade halos and agree on maxima and sums. Internal. */
@NullMarked
package org.thalweg.solver.exchange;

import org.jspecify.annotations.NullMarked;
