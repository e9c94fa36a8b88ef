package org.thalweg.cluster.team;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.thalweg.cluster.loop.Lanes;
import org.thalweg.cluster.loop.Progress;
import org.thalweg.cluster.loop.Sink;
import org.thalweg.cluster.net.Alarm;
import org.thalweg.cluster.net.Broadcast;
import org.thalweg.cluster.net.ClusterException;
import org.thalweg.cluster.net.Codec;
import org.thalweg.cluster.net.Frame;
import org.thalweg.cluster.net.Heap;
import org.thalweg.cluster.net.Lane;
import org.thalweg.cluster.net.MemberLink;
import org.thalweg.cluster.net.Membership;
import org.thalweg.cluster.net.Patience;
import org.thalweg.cluster.net.Peer;
import org.thalweg.solver.DivergedException;
import org.thalweg.solver.Simulation;
import org.thalweg.solver.setup.SetupException;

/** The part of every node but the coordinator, however it was started. It reads and writes no file. */
public final class Worker {
    /** The seconds that the coordinator is given to meet a fault of the flow itself, as all nodes do. */
    private static final int FAULT_SECONDS = 20;

    private static final int REPEAT_MILLIS = 1000;

    private final Membership membership;
    private final Peer coordinator;
    private final int threads;
    private final Consumer<String> log;
    private final Vault vault = new Vault();
    private final Desk desk;
    private @Nullable Job job;
    private int called;
    private int stint;
    private Alarm alarm = new Alarm();
    private Note.@Nullable Ready ready;
    private Note.@Nullable Dismissal dismissal;

    public Worker(Membership membership, int threads, Consumer<String> log) {
        this.membership = membership;
        this.threads = threads;
        this.log = log;
        coordinator = membership.members().get(0);
        desk = new Desk(membership, vault, this::read);
    }

    /**
     * Takes part in stints until the coordinator needs this node no more, and returns its reason.
     *
     * @throws ClusterException if the run failed, or went on without this node
     */
    public String serve() {
        Runnable orphaned = () -> read(new Note.Dismissal(
                true,
                "the coordinator at " + coordinator.host() + ":" + coordinator.port() + " is gone, or out of reach,"
                        + " or took this node for lost. If its run is still going, start this node again."));
        membership.onLoss(peer -> {
            if (peer.equals(coordinator)) {
                orphaned.run();
            }
        });
        if (coordinator.equals(membership.self()) || !membership.members().contains(coordinator)) {
            orphaned.run();
        }
        try (desk) {
            desk.open();
            Note.Dismissal last = awaitCall(null, 0);
            while (last == null) {
                try {
                    takePart();
                } catch (ClusterException e) {
                    last = awaitCall(e.getMessage(), 0);
                } catch (DivergedException | SetupException e) {
                    last = awaitCall(e.getMessage(), FAULT_SECONDS);
                } catch (RuntimeException | Error e) {
                    String who = membership.self().label();
                    String reason = e instanceof OutOfMemoryError ? Heap.exhausted(who) : who + " failed: " + e;
                    desk.send(coordinator, new Note.Trouble(stint, reason));
                    throw e;
                }
            }
            if (last.failed()) {
                throw new ClusterException(last.reason());
            }
            return last.reason();
        }
    }

    /** From any thread. Asks the coordinator to save this node's tiles and dismiss it. */
    public void leave() {
        desk.send(coordinator, new Note.Leaving(membership.self()));
    }

    private synchronized void read(Note note) {
        if (note instanceof Note.Call call && call.stint() > called) {
            called = call.stint();
            alarm.raise("the coordinator has begun another stint.");
        } else if (note instanceof Note.Call && ready != null) {
            desk.send(coordinator, ready);
        } else if (note instanceof Note.Dismissal last && dismissal == null) {
            dismissal = last;
            alarm.raise(last.reason());
        }
        notifyAll();
    }

    /** Answers the next call, or returns the dismissal. Until then it tells of its trouble, after so many seconds. */
    private synchronized Note.@Nullable Dismissal awaitCall(@Nullable String trouble, int quietSeconds) {
        for (int waited = 0; dismissal == null && called == stint; waited++) {
            if (waited > Patience.start() + Patience.message()) {
                return new Note.Dismissal(true, "the coordinator gave this node no work for " + waited + " s.");
            }
            if (trouble != null && waited >= quietSeconds) {
                desk.send(coordinator, new Note.Trouble(stint, trouble));
            }
            try {
                wait(REPEAT_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return new Note.Dismissal(true, "this node was interrupted.");
            }
        }
        if (dismissal == null) {
            stint = called;
            alarm = new Alarm();
            membership.mailroom().begin(stint);
            ready = new Note.Ready(stint, membership.self(), threads, job != null, vault.held());
            desk.send(coordinator, ready);
        }
        return dismissal;
    }

    private void takePart() {
        byte[] first = membership
                .mailroom()
                .inbox(new Frame.Route(stint, Lane.TEAM, 0))
                .take(coordinator.label(), Patience.message(), alarm::check);
        Plan plan = new Codec<>(Plan.class).decode(first);
        MemberLink link = membership.link(stint, plan.roster(), alarm);
        Lanes lanes = Lanes.of(link);
        log.accept("Working as node " + (link.rank() + 1) + " of " + link.size() + ".");
        Job known = job;
        if (known == null) {
            known = Broadcast.receive(lanes.team(), new Codec<>(Job.class));
            job = known;
        }
        try (Simulation simulation = Team.simulate(
                known, plan, lanes, threads, desk.tiles(stint, plan, link::check), seconds -> link.check())) {
            new Team(simulation, known, plan, lanes, vault, Sink.NONE, Progress.NONE).follow();
        }
    }
}
