package org.thalweg.cluster.net;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** The messages from one node. A topic promises no delivery, so their numbers are checked here. */
final class Inbox {
    private static final int POLL_MILLIS = 200;

    private final BlockingQueue<byte[]> messages = new LinkedBlockingQueue<>();
    private final String sender;
    private final Alarm alarm;
    private long expected;
    private volatile boolean heard;

    Inbox(String sender, Alarm alarm) {
        this.sender = sender;
        this.alarm = alarm;
    }

    synchronized void deliver(Frame frame) {
        heard = true;
        if (frame.kind() == Frame.Kind.HELLO) {
            return;
        }
        if (frame.number() != expected) {
            alarm.raise("a message from " + sender + " was lost or repeated: number " + frame.number() + " came where "
                    + expected + " was due.");
        } else if (frame.kind() == Frame.Kind.DATA) {
            expected++;
            messages.add(frame.body());
        }
    }

    /** Whether the sender is known to be listening. */
    boolean heard() {
        return heard;
    }

    /** Waits for the next message, calling {@code idle} now and then. What has arrived counts before any alarm. */
    byte[] take(int seconds, Runnable idle) {
        try {
            for (long waited = 0; waited < seconds * 1000L; waited += POLL_MILLIS) {
                byte[] message = messages.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (message != null) {
                    return message;
                }
                alarm.check();
                idle.run();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ClusterException("interrupted while waiting for " + sender + ".", e);
        }
        throw new ClusterException(sender + " has sent nothing for " + seconds
                + " s. If it is only slow, allow more with JAVA_OPTS=-Dthalweg.messageSeconds=" + 4L * seconds + ".");
    }
}
