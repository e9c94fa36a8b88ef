/** The run loop, which every node goes through in step. Internal. */
@NullMarked
package org.thalweg.cluster.loop;

import org.jspecify.annotations.NullMarked;
