/** Internal: the time step, assembled from the parts, and the starting and saving of runs. */
@NullMarked
package org.thalweg.solver.model;

import org.jspecify.annotations.NullMarked;
