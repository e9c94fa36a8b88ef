/** The result files of a run. {@link org.thalweg.io.results.ResultFolder} is the way in. Internal. */
@NullMarked
package org.thalweg.io.results;

import org.jspecify.annotations.NullMarked;
