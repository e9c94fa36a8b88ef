/** Internal: averages, probes, extremes, digests and results. */
@NullMarked
package org.thalweg.solver.diagnostics;

import org.jspecify.annotations.NullMarked;
