package org.thalweg.cluster.net;

/** The limits on waiting, in seconds. System properties change them. */
public final class Timeouts {
    private Timeouts() {}

    /** For the nodes to start and meet. */
    public static int start() {
        return Integer.getInteger("thalweg.startSeconds", 600);
    }

    /** For a heartbeat or a connection. It must outlast a pause for garbage collection. */
    public static int silence() {
        return Integer.getInteger("thalweg.silenceSeconds", 30);
    }

    /** For a message from a node whose heart still beats. It must outlast the writing of a 3D file. */
    public static int message() {
        return Integer.getInteger("thalweg.messageSeconds", 900);
    }

    /** For a checkpoint to be written after a stop signal. */
    public static int stop() {
        return Integer.getInteger("thalweg.stopSeconds", 300);
    }
}
