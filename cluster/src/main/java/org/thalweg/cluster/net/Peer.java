package org.thalweg.cluster.net;

/**
 * A member of the cluster. A node that comes back is another peer, even at the same address.
 *
 * @param id Hazelcast's random name for it
 * @param process its process number on its own machine
 */
public record Peer(String id, String host, int port, long process) {
    /** For messages. */
    public String label() {
        return "the node at " + (host.contains(":") ? "[" + host + "]" : host) + ":" + port + " (process " + process
                + ")";
    }
}
