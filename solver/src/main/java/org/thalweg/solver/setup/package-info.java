/** What a run is given: plain values in SI units, the same on every node. Internal. */
@NullMarked
package org.thalweg.solver.setup;

import org.jspecify.annotations.NullMarked;
