package org.thalweg.cluster.net;

/** Independent streams of messages between the same two nodes. */
public enum Lane {
    /** The solver's halos and reductions. */
    SOLVER,
    /** Orders, results and saved tiles. */
    TEAM,
    /** The answers to requests for saved tiles. */
    FETCH,
    /** Messages that belong to no stint, are not numbered, and may be lost. */
    NOTES
}
