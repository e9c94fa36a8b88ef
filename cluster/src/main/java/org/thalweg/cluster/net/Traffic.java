package org.thalweg.cluster.net;

/** What a node has sent and received, and how long it waited for it. */
public record Traffic(long messages, long bytes, long waitedNanos) {
    public static final Traffic NONE = new Traffic(0, 0, 0);

    /** This, and what has passed between two counts. */
    public Traffic plus(Traffic before, Traffic after) {
        return new Traffic(
                messages + after.messages - before.messages,
                bytes + after.bytes - before.bytes,
                waitedNanos + after.waitedNanos - before.waitedNanos);
    }
}
