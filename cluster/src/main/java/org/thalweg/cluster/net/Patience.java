package org.thalweg.cluster.net;

/** The limits on waiting, in seconds. System properties change them. */
final class Patience {
    private Patience() {}

    /** For all nodes to start and meet. */
    static int start() {
        return Integer.getInteger("thalweg.startSeconds", 180);
    }

    /** For a heartbeat. It must outlast a pause for garbage collection. */
    static int silence() {
        return Integer.getInteger("thalweg.silenceSeconds", 60);
    }

    /** For a message from a node whose heart still beats. It must outlast the writing of a 3D file. */
    static int message() {
        return Integer.getInteger("thalweg.messageSeconds", 1800);
    }
}
