/** Runs a case, on one node or on several. Internal. */
@NullMarked
package org.thalweg.cluster;

import org.jspecify.annotations.NullMarked;
