package org.thalweg.cluster.net;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Sorts what arrives at a node. Messages of a coming stint wait for it, and those of a past one are dropped. */
public final class Mailroom {
    private final Map<Frame.Route, Inbox> inboxes = new HashMap<>();
    private final BlockingQueue<byte[]> notes = new LinkedBlockingQueue<>();
    private int stint;

    synchronized void deliver(byte[] bytes) {
        Frame frame = Frame.decode(bytes);
        if (frame.route().lane() == Lane.NOTES) {
            notes.add(frame.body());
        } else if (frame.route().stint() >= stint) {
            inbox(frame.route()).deliver(frame);
        }
    }

    public synchronized Inbox inbox(Frame.Route route) {
        return inboxes.computeIfAbsent(route, key -> new Inbox());
    }

    /** Forgets all earlier stints. */
    public synchronized void begin(int number) {
        stint = number;
        inboxes.keySet().removeIf(route -> route.stint() < number);
    }

    /** Waits for the next message on {@link Lane#NOTES}. */
    public byte[] note() throws InterruptedException {
        return notes.take();
    }
}
