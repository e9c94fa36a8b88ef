package org.thalweg.cluster.team;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.thalweg.cluster.net.ClusterException;
import org.thalweg.cluster.net.Codec;
import org.thalweg.cluster.net.Frame;
import org.thalweg.cluster.net.Inbox;
import org.thalweg.cluster.net.Lane;
import org.thalweg.cluster.net.Membership;
import org.thalweg.cluster.net.Patience;
import org.thalweg.cluster.net.Peer;

/** A node's notes, on a thread that stays awake whatever the solver does. It also fetches and supplies saved tiles. */
public final class Desk implements AutoCloseable {
    private final Membership membership;
    private final Vault vault;
    private final Codec<Note> outgoing = new Codec<>(Note.class);
    private final Thread thread;

    /** All notes but requests for tiles go to the reader, once {@link #open} is called. */
    public Desk(Membership membership, Vault vault, Consumer<Note> reader) {
        this.membership = membership;
        this.vault = vault;
        thread = new Thread(() -> read(reader), "thalweg-desk");
        thread.setDaemon(true);
    }

    public void open() {
        thread.start();
    }

    public synchronized void send(Peer to, Note note) {
        membership.note(to, outgoing.encode(note));
    }

    private void read(Consumer<Note> reader) {
        Codec<Note> incoming = new Codec<>(Note.class);
        try {
            while (true) {
                Note note = incoming.decode(membership.mailroom().note());
                if (note instanceof Note.Fetch fetch) {
                    supply(fetch);
                } else {
                    reader.accept(note);
                }
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        } catch (OutOfMemoryError error) {
            Membership.outOfMemory(error);
        }
    }

    private void supply(Note.Fetch fetch) {
        Frame.Route route = new Frame.Route(fetch.stint(), Lane.FETCH, 0);
        try {
            membership.send(fetch.from(), new Frame(route, fetch.number(), vault.get(fetch.snapshot(), fetch.tile())));
        } catch (ClusterException unreadable) {
            membership.send(fetch.from(), new Frame(route, fetch.number(), Vault.GONE));
        }
    }

    /** The saved tiles of a stint's plan, each fetched when it is asked for. {@code check} can end the wait. */
    public IntFunction<byte[]> tiles(int stint, Plan plan, Runnable check) {
        Inbox inbox = membership.mailroom().inbox(new Frame.Route(stint, Lane.FETCH, 0));
        long[] asked = {0};
        return tile -> {
            byte[] saved = vault.get(plan.snapshot(), tile);
            Peer holder = plan.roster().get(plan.holders()[Arrays.binarySearch(plan.tiles(), tile)]);
            if (saved.length == 0 && !holder.equals(membership.self())) {
                send(holder, new Note.Fetch(stint, membership.self(), asked[0]++, plan.snapshot(), tile));
                saved = inbox.take(holder.label(), Patience.message(), check);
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
