/** What can be said of a run before it starts: a proposed case, estimates, and a map of the set-up. Internal. */
@NullMarked
package org.thalweg.io.plan;

import org.jspecify.annotations.NullMarked;
