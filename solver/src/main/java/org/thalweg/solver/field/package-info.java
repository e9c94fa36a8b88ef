/** Internal: typed fields, and the running of kernels on them. */
@NullMarked
package org.thalweg.solver.field;

import org.jspecify.annotations.NullMarked;
