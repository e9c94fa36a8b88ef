package org.thalweg.cluster.team;

import org.thalweg.cluster.net.Peer;

/** The messages outside the stints. One may be lost, so each is repeated, or its wait has an end. */
public sealed interface Note {
    /** The coordinator ends all earlier stints, and asks who will take part in this one. */
    record Call(int stint) implements Note {}

    /** The answer to a call, with the numbers of the snapshots that the node holds. */
    record Ready(int stint, Peer from, int threads, boolean hasJob, int[] snapshots) implements Note {}

    /** A worker cannot go on with a stint. */
    record Trouble(int stint, String reason) implements Note {}

    /** A worker has been told to stop, and asks to be relieved first. */
    record Leaving(Peer from) implements Note {}

    /** The coordinator needs a worker no more. */
    record Dismissal(boolean failed, String reason) implements Note {}

    /** Asks for a saved tile. The answer bears the request's number, and is empty if the tile is gone. */
    record Fetch(int stint, Peer from, long number, int snapshot, int tile) implements Note {}
}
