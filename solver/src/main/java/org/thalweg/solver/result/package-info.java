/** What a run hands to its writers. Internal. */
@NullMarked
package org.thalweg.solver.result;

import org.jspecify.annotations.NullMarked;
