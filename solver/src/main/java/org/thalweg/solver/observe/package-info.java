/** Internal: gauges, averages, digests and the fields of a result. Nothing here changes the flow. */
@NullMarked
package org.thalweg.solver.observe;

import org.jspecify.annotations.NullMarked;
