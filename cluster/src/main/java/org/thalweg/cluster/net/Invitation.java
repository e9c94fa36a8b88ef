package org.thalweg.cluster.net;

/**
 * What a node must know to join a run.
 *
 * @param cluster the run's random name, which Hazelcast asks of every member
 * @param coordinator HOST:PORT
 * @param nodes how many nodes the run starts with, the coordinator included
 */
public record Invitation(String cluster, String coordinator, int nodes) {
    /** Reads what {@link #line()} wrote. */
    public static Invitation parse(String line) {
        String[] words = line.split(" ", -1);
        return new Invitation(words[0], words[1], Integer.parseInt(words[2]));
    }

    public String line() {
        return cluster + " " + coordinator + " " + nodes;
    }
}
