/** Internal: functions that give the same bits on every machine. */
@NullMarked
package org.thalweg.solver.numerics;

import org.jspecify.annotations.NullMarked;
