package org.thalweg.cluster.node;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.thalweg.cluster.net.ClusterException;
import org.thalweg.cluster.net.Codec;
import org.thalweg.cluster.net.Frame;
import org.thalweg.cluster.net.Inbox;
import org.thalweg.cluster.net.Membership;
import org.thalweg.cluster.net.MessageChannel;
import org.thalweg.cluster.net.Peer;
import org.thalweg.cluster.net.Timeouts;

/** Receives a node's control messages on a thread of its own, and fetches and supplies saved tiles. */
public final class ControlService implements AutoCloseable {
    private final Membership membership;
    private final SnapshotStore snapshotStore;
    private final Codec<ControlMessage> outgoing = new Codec<>(ControlMessage.class);
    private final Thread thread;

    /** All messages but requests for tiles go to the reader, once {@link #open} is called. */
    public ControlService(Membership membership, SnapshotStore snapshotStore, Consumer<ControlMessage> reader) {
        this.membership = membership;
        this.snapshotStore = snapshotStore;
        thread = new Thread(() -> read(reader), "thalweg-control");
        thread.setDaemon(true);
    }

    public void open() {
        thread.start();
    }

    public synchronized void send(Peer to, ControlMessage message) {
        membership.sendControl(to, outgoing.encode(message));
    }

    private void read(Consumer<ControlMessage> reader) {
        Codec<ControlMessage> incoming = new Codec<>(ControlMessage.class);
        try {
            while (true) {
                ControlMessage message = incoming.decode(membership.router().takeControl());
                if (message instanceof ControlMessage.Fetch fetch) {
                    supply(fetch);
                } else {
                    reader.accept(message);
                }
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        } catch (OutOfMemoryError error) {
            Membership.outOfMemory(error);
        }
    }

    private void supply(ControlMessage.Fetch fetch) {
        Frame.Route route = new Frame.Route(fetch.epoch(), MessageChannel.FETCH, 0);
        try {
            membership.send(
                    fetch.from(), new Frame(route, fetch.number(), snapshotStore.get(fetch.snapshot(), fetch.tile())));
        } catch (ClusterException unreadable) {
            membership.send(fetch.from(), new Frame(route, fetch.number(), SnapshotStore.GONE));
        }
    }

    /** The saved tiles of an epoch's plan, each fetched when it is asked for. {@code check} can end the wait. */
    public IntFunction<byte[]> tiles(int epoch, EpochPlan plan, Runnable check) {
        Inbox inbox = membership.router().inbox(new Frame.Route(epoch, MessageChannel.FETCH, 0));
        long[] asked = {0};
        return tile -> {
            byte[] saved = snapshotStore.get(plan.snapshot(), tile);
            Peer holder = plan.roster().get(plan.holders()[Arrays.binarySearch(plan.tiles(), tile)]);
            if (saved.length == 0 && !holder.equals(membership.self())) {
                send(holder, new ControlMessage.Fetch(epoch, membership.self(), asked[0]++, plan.snapshot(), tile));
                saved = inbox.take(holder.label(), Timeouts.message(), check);
            }
            if (saved.length == 0) {
                throw new ClusterException(holder.label() + " could not supply saved tile " + tile + ".");
            }
            return saved;
        };
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
