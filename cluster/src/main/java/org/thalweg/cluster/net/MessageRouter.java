package org.thalweg.cluster.net;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Sorts what arrives at a node. Messages of a coming epoch wait for it, and those of a past one are dropped. */
public final class MessageRouter {
    private final Map<Frame.Route, Inbox> inboxes = new HashMap<>();
    private final BlockingQueue<byte[]> controlMessages = new LinkedBlockingQueue<>();
    private int epoch;

    synchronized void deliver(byte[] bytes) {
        Frame frame = Frame.decode(bytes);
        if (frame.route().channel() == MessageChannel.CONTROL) {
            controlMessages.add(frame.body());
        } else if (frame.route().epoch() >= epoch) {
            inbox(frame.route()).deliver(frame);
        }
    }

    public synchronized Inbox inbox(Frame.Route route) {
        return inboxes.computeIfAbsent(route, key -> new Inbox());
    }

    /** Forgets all earlier epochs. */
    public synchronized void begin(int number) {
        epoch = number;
        inboxes.keySet().removeIf(route -> route.epoch() < number);
    }

    /** Waits for the next message on {@link MessageChannel#CONTROL}. */
    public byte[] takeControl() throws InterruptedException {
        return controlMessages.take();
    }
}
