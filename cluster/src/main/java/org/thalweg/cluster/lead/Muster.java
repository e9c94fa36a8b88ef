package org.thalweg.cluster.lead;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.thalweg.cluster.loop.Lanes;
import org.thalweg.cluster.net.Alarm;
import org.thalweg.cluster.net.Broadcast;
import org.thalweg.cluster.net.ClusterException;
import org.thalweg.cluster.net.Codec;
import org.thalweg.cluster.net.MemberLink;
import org.thalweg.cluster.net.Membership;
import org.thalweg.cluster.net.Patience;
import org.thalweg.cluster.net.Peer;
import org.thalweg.cluster.team.Desk;
import org.thalweg.cluster.team.Job;
import org.thalweg.cluster.team.Note;
import org.thalweg.cluster.team.Plan;
import org.thalweg.cluster.team.Vault;

/** The coordinator's view of the members of a Hazelcast cluster. */
public final class Muster implements Nodes, AutoCloseable {
    private static final int POLLS_PER_SECOND = 50;
    private static final int PARTING_SECONDS = 3;

    private final Membership membership;
    private final int threads;
    private final Vault vault = new Vault();
    private final Desk desk;
    private final Map<Peer, Note.Ready> answers = new ConcurrentHashMap<>();
    private final Set<Peer> leaving = ConcurrentHashMap.newKeySet();
    private final Set<Peer> dismissed = ConcurrentHashMap.newKeySet();
    private int stint;
    private Alarm alarm = new Alarm();
    private List<Peer> roster = List.of();

    public Muster(Membership membership, int threads) {
        this.membership = membership;
        this.threads = threads;
        desk = new Desk(membership, vault, this::read);
        membership.onLoss(this::lose);
        desk.open();
    }

    private synchronized void read(Note note) {
        if (note instanceof Note.Ready ready && ready.stint() == stint) {
            answers.put(ready.from(), ready);
        } else if (note instanceof Note.Trouble trouble && trouble.stint() == stint) {
            alarm.raise(trouble.reason());
        } else if (note instanceof Note.Leaving request) {
            leaving.add(request.from());
        }
    }

    private synchronized void lose(Peer peer) {
        if (roster.contains(peer)) {
            alarm.raise(peer.label() + " died or stopped answering.");
        }
    }

    /** Waits until so many nodes are there, this one included. {@code check} can end the wait. */
    public void awaitNodes(int count, Runnable check) {
        for (long polls = 0; workers().size() + 1 < count; polls++) {
            check.run();
            if (polls > (long) POLLS_PER_SECOND * Patience.start()) {
                throw new ClusterException("only " + (workers().size() + 1) + " of " + count + " nodes joined within "
                        + Patience.start() + " s. Start the others, or ask for fewer.");
            }
            pause();
        }
    }

    @Override
    public Vault vault() {
        return vault;
    }

    @Override
    public List<Seat> call() {
        synchronized (this) {
            stint++;
            alarm = new Alarm();
            roster = List.of();
            answers.clear();
        }
        membership.mailroom().begin(stint);
        // A lost node leaves the members after one silence. This waits for a node that is there but stuck.
        long most = 4L * POLLS_PER_SECOND * Patience.silence();
        List<Peer> workers = workers();
        for (long polls = 0; !answers.keySet().containsAll(workers); polls++) {
            Membership.checkHeap();
            for (Peer peer : workers) {
                if (leaving.contains(peer)) {
                    dismiss(peer, false, "The other nodes have taken over this one's tiles.");
                } else if (!answers.containsKey(peer) && polls > most) {
                    dismiss(peer, true, "this node did not answer in time, and the run goes on without it.");
                } else if (!answers.containsKey(peer) && polls % POLLS_PER_SECOND == 0) {
                    desk.send(peer, new Note.Call(stint));
                }
            }
            pause();
            workers = workers();
        }
        List<Seat> seats = new ArrayList<>(List.of(new Seat(membership.self(), threads, vault.held())));
        workers.stream()
                .map(answers::get)
                .forEach(ready -> seats.add(new Seat(ready.from(), ready.threads(), ready.snapshots())));
        synchronized (this) {
            roster = seats.stream().map(Seat::peer).toList();
        }
        List<Peer> members = membership.members();
        roster.stream().filter(peer -> !members.contains(peer)).forEach(this::lose);
        return seats;
    }

    @Override
    public Opening open(Plan plan, Job job) {
        MemberLink link = membership.link(stint, roster, alarm);
        Lanes lanes = Lanes.of(link);
        byte[] bytes = new Codec<>(Plan.class).encode(plan);
        for (int node = 1; node < roster.size(); node++) {
            lanes.team().send(node, bytes, bytes.length);
        }
        int[] newcomers = IntStream.range(1, roster.size())
                .filter(node ->
                        !Objects.requireNonNull(answers.get(roster.get(node))).hasJob())
                .toArray();
        Broadcast.send(lanes.team(), newcomers, new Codec<>(Job.class), job);
        IntFunction<byte[]> tiles = desk.tiles(stint, plan, link::check);
        return new Opening(lanes, tiles);
    }

    @Override
    public boolean someoneJoins() {
        return !roster.containsAll(workers());
    }

    @Override
    public boolean someoneLeaves() {
        return roster.stream().anyMatch(leaving::contains);
    }

    /** Tells every worker that the run is over, and gives that a moment to arrive. */
    public void dismissAll(Note.Dismissal parting) {
        workers().forEach(peer -> desk.send(peer, parting));
        for (int polls = 0; membership.members().size() > 1 && polls < PARTING_SECONDS * POLLS_PER_SECOND; polls++) {
            pause();
        }
    }

    private void dismiss(Peer peer, boolean failed, String reason) {
        dismissed.add(peer);
        desk.send(peer, new Note.Dismissal(failed, reason));
    }

    private List<Peer> workers() {
        return membership.members().stream()
                .filter(peer -> !peer.equals(membership.self()) && !dismissed.contains(peer))
                .toList();
    }

    private static void pause() {
        LockSupport.parkNanos(1_000_000_000 / POLLS_PER_SECOND);
        if (Thread.currentThread().isInterrupted()) {
            throw new ClusterException("interrupted while waiting for the nodes.");
        }
    }

    @Override
    public void close() {
        desk.close();
    }
}
