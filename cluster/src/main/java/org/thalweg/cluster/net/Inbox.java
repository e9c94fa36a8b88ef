package org.thalweg.cluster.net;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** The messages on one route. A connection that breaks loses some, so their numbers are checked here. */
public final class Inbox {
    private static final int POLL_MILLIS = 50;

    private final BlockingQueue<Frame> frames = new LinkedBlockingQueue<>();
    private long expected;

    void deliver(Frame frame) {
        frames.add(frame);
    }

    /** Waits for the next message, calling {@code check} now and then. What has arrived counts before any failure. */
    public byte[] take(String sender, int seconds, Runnable check) {
        try {
            for (long waited = 0; waited < seconds * 1000L; waited += POLL_MILLIS) {
                Frame frame = frames.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (frame == null) {
                    check.run();
                } else if (frame.number() == expected) {
                    expected++;
                    return frame.body();
                } else {
                    throw new ClusterException("a message from " + sender + " was lost or repeated: number "
                            + frame.number() + " came where " + expected + " was due.");
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ClusterException("interrupted while waiting for " + sender + ".", e);
        }
        throw new ClusterException(sender + " has sent nothing for " + seconds
                + " s. If it is only slow, allow more with JAVA_OPTS=-Dthalweg.messageSeconds=" + 4L * seconds + ".");
    }
}
