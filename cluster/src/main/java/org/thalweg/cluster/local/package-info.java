/** The further JVMs of a run on one machine. Internal. */
@NullMarked
package org.thalweg.cluster.local;

import org.jspecify.annotations.NullMarked;
