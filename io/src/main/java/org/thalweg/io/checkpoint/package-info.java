/** Checkpoints on the coordinator's disk. Internal. */
@NullMarked
package org.thalweg.io.checkpoint;

import org.jspecify.annotations.NullMarked;
