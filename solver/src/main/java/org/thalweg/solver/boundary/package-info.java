/** Internal: inflows, outflows, and the friction of bed and walls. */
@NullMarked
package org.thalweg.solver.boundary;

import org.jspecify.annotations.NullMarked;
