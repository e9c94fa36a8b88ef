package org.thalweg.cluster.loop;

import org.thalweg.cluster.net.Traffic;

/** What some steps cost one node, without their output. */
public record StepCost(long steps, long nanos, Traffic traffic) {
    /** The time in which the node was not waiting for another. */
    public long busyNanos() {
        return nanos - traffic.waitedNanos();
    }
}
