package org.thalweg.cluster.net;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.thalweg.solver.exchange.Link;

/** A lane among the members of one stint. It counts its traffic and the time that it keeps its node waiting. */
public final class MemberLink implements Link {
    private final Wiring wiring;
    private final Mailroom mailroom;
    private final Frame.Route route;
    private final List<Peer> roster;
    private final Alarm alarm;
    private final Wiring.@Nullable Wire[] wires;
    private final Inbox[] inboxes;
    private final String[] labels;
    private final long[] sent;
    private final int patience = Patience.message();
    private final Runnable check = this::check;
    private long messages;
    private long bytes;
    private long waitedNanos;

    MemberLink(Wiring wiring, Mailroom mailroom, Frame.Route route, List<Peer> roster, Alarm alarm) {
        this(wiring, mailroom, route, roster, alarm, new Wiring.Wire[roster.size()]);
    }

    private MemberLink(
            Wiring wiring,
            Mailroom mailroom,
            Frame.Route route,
            List<Peer> roster,
            Alarm alarm,
            Wiring.@Nullable Wire[] wires) {
        this.mailroom = mailroom;
        this.wiring = wiring;
        this.route = route;
        this.roster = roster;
        this.alarm = alarm;
        this.wires = wires;
        sent = new long[roster.size()];
        labels = roster.stream().map(Peer::label).toArray(String[]::new);
        inboxes = new Inbox[roster.size()];
        for (int node = 0; node < inboxes.length; node++) {
            inboxes[node] = mailroom.inbox(new Frame.Route(route.stint(), route.lane(), node));
        }
    }

    /** Another lane on the same connections, for the same thread. */
    public MemberLink lane(Lane lane) {
        return new MemberLink(wiring, mailroom, new Frame.Route(route.stint(), lane, rank()), roster, alarm, wires);
    }

    @Override
    public int rank() {
        return route.sender();
    }

    @Override
    public int size() {
        return sent.length;
    }

    @Override
    public void send(int node, byte[] body, int length) {
        alarm.check();
        if (wires[node] == null) {
            alarm.await(
                    () -> (wires[node] = wiring.wire(roster.get(node))) != null,
                    2 * Patience.silence(),
                    labels[node] + " cannot be reached from " + labels[rank()] + ".");
        }
        if (!Objects.requireNonNull(wires[node]).write(Frame.encode(route, sent[node]++, body, length))) {
            throw broken(node);
        }
        messages++;
        bytes += length;
    }

    @Override
    public byte[] receive(int node) {
        long started = System.nanoTime();
        byte[] body = inboxes[node].take(labels[node], patience, check);
        waitedNanos += System.nanoTime() - started;
        messages++;
        bytes += body.length;
        return body;
    }

    /** Throws if a message may have been lost. A loss soon leaves every node waiting, and so checking. */
    public void check() {
        Membership.checkHeap();
        alarm.check();
        for (int node = 0; node < wires.length; node++) {
            Wiring.Wire wire = wires[node];
            if (wire != null && !wire.alive()) {
                throw broken(node);
            }
        }
    }

    private ClusterException broken(int node) {
        return new ClusterException("the connection to " + labels[node] + " broke.");
    }

    /** All that was sent and received so far. */
    public Traffic traffic() {
        return new Traffic(messages, bytes, waitedNanos);
    }
}
