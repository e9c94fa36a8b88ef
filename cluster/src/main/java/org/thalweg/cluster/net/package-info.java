/** Hazelcast members and the messages between them. Internal. */
@NullMarked
package org.thalweg.cluster.net;

import org.jspecify.annotations.NullMarked;
