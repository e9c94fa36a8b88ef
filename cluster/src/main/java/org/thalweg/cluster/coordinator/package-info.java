/** The coordinator's part of a run: it calls the nodes, decides when to save, and owns the disk. Internal. */
@NullMarked
package org.thalweg.cluster.coordinator;

import org.jspecify.annotations.NullMarked;
