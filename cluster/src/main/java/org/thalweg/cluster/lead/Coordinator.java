package org.thalweg.cluster.lead;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.thalweg.cluster.loop.Progress;
import org.thalweg.cluster.loop.Recorder;
import org.thalweg.cluster.net.ClusterException;
import org.thalweg.cluster.net.Peer;
import org.thalweg.cluster.team.Job;
import org.thalweg.cluster.team.Plan;
import org.thalweg.cluster.team.Team;
import org.thalweg.cluster.team.Vault;
import org.thalweg.io.checkpoint.Checkpoint;
import org.thalweg.io.checkpoint.CheckpointReader;
import org.thalweg.io.results.Summary;
import org.thalweg.solver.DivergedException;
import org.thalweg.solver.Simulation;
import org.thalweg.solver.Solver;

/** Leads a run through its stints, each from the latest state that the nodes at hand can restore. */
public final class Coordinator {
    /** Recoveries in a row that get no further, before the run gives up. */
    private static final int MOST_SETBACKS = 10;
    /** The share of the turbulent energy that a large-eddy simulation must resolve. */
    private static final double LEAST_RESOLVED = 0.5;
    /** The wall time between two orders. */
    private static final double ORDER_NANOS = 0.2e9;

    private final Archive archive;
    private final Nodes nodes;
    private final Progress progress;
    private final Job job;
    private final Balance balance = new Balance();
    private final Timer snapshots = new Timer("thalweg.snapshotSeconds", 30);
    private final Timer checkpoints = new Timer("thalweg.checkpointSeconds", 600);
    private final Timer weighings = new Timer("thalweg.balanceSeconds", 10);
    /** Tiles move no more often than they are weighed, and seldom enough to be worth it. */
    private final Timer moves = new Timer("thalweg.balanceSeconds", 10);

    private @Nullable Snapshot snapshot;
    private int snapshotsBegun;
    private boolean roomy = true;
    private double onDisk = Double.NaN;
    private int recoveries;
    private int setbacks;
    private double furthest;
    private String cause = "";

    public Coordinator(Archive archive, Nodes nodes, Progress progress) {
        this.archive = archive;
        this.nodes = nodes;
        this.progress = progress;
        job = archive.job();
    }

    /** Throws a {@link CancellationException} if it is asked to stop. */
    public Summary run() {
        while (true) {
            try {
                Optional<Summary> summary = stint();
                if (summary.isPresent()) {
                    return summary.get();
                }
            } catch (ClusterException loss) {
                if (++setbacks > MOST_SETBACKS || Thread.currentThread().isInterrupted()) {
                    throw new ClusterException(
                            loss.getMessage() + " The run gets no further. Mend the cause, and go on with --resume.",
                            loss);
                }
                recoveries++;
                cause = loss.getMessage() + " ";
            }
        }
    }

    private Optional<Summary> stint() {
        long began = System.nanoTime();
        List<Nodes.Seat> seats = nodes.call();
        List<Peer> roster = seats.stream().map(Nodes.Seat::peer).toList();
        roomy = true;
        Snapshot memory = snapshot;
        int[] holders = memory == null ? null : memory.holders(seats).orElse(null);
        Checkpoint from;
        int source = Vault.DISK;
        if (memory != null && holders != null && !(onDisk > memory.checkpoint().time())) {
            from = memory.checkpoint();
            source = memory.number();
        } else {
            from = archive.latest().map(this::offer).orElseGet(archive::origin);
            holders = new int[from.tiles().length];
            snapshot = null;
            onDisk = from.isOrigin() ? Double.NaN : from.time();
        }
        recoveries = Math.max(recoveries, from.recoveries());
        boolean again = !cause.isEmpty();
        if (again) {
            progress.note(cause + "Going on from " + Archive.seconds(from.time()) + " on " + seats.size()
                    + (seats.size() == 1 ? " node." : " nodes."));
        }
        double calmSince = from.steady() == job.schedule().steady() ? from.calmSince() : from.time();
        Plan plan = new Plan(roster, balance.seat(seats), from.shared(), source, from.tiles(), holders, calmSince);
        Nodes.Opening opening = nodes.open(plan, job);
        try (Simulation simulation =
                Team.simulate(job, plan, opening.lanes(), seats.get(0).threads(), opening.tiles(), this::spinUp)) {
            Recorder recorder = archive.recorder(from);
            Team team = new Team(simulation, job, plan, opening.lanes(), nodes.vault(), recorder, progress);
            Stint stint = new Stint(simulation, team, recorder, roster, from.steppingSeconds());
            if (again) {
                moves.done(began);
                // The last snapshot may be down to one copy.
                stint.snapshot();
            }
            try {
                return stint.run();
            } catch (DivergedException blowUp) {
                recorder.report();
                throw blowUp;
            }
        }
    }

    private Checkpoint offer(CheckpointReader reader) {
        nodes.vault().disk(tile -> {
            try {
                return reader.tile(tile);
            } catch (IOException fault) {
                throw new ClusterException(reader.path() + " cannot be read (" + fault.getMessage() + ").", fault);
            }
        });
        return reader.checkpoint();
    }

    private void spinUp(double seconds) {
        if (progress.stopping()) {
            throw new CancellationException("stopped before the first step.");
        }
        progress.starting(seconds);
    }

    /** The decisions within one stint. */
    private final class Stint {
        private final Simulation simulation;
        private final Team team;
        private final Recorder recorder;
        private final List<Peer> roster;
        private final double earlierSeconds;
        private final Meter meter = new Meter(progress::note);

        Stint(Simulation simulation, Team team, Recorder recorder, List<Peer> roster, double earlierSeconds) {
            this.simulation = simulation;
            this.team = team;
            this.recorder = recorder;
            this.roster = roster;
            this.earlierSeconds = earlierSeconds;
        }

        /** Empty if the tiles have been saved, to be shared out anew. */
        Optional<Summary> run() {
            int steps = 1;
            while (!team.loop().finished()) {
                if (regroups()) {
                    return Optional.empty();
                }
                long began = System.nanoTime();
                boolean asked = team.steps(steps);
                steps = (int) Math.max(1, Math.min(2.0 * steps, steps * ORDER_NANOS / (System.nanoTime() - began)));
                if (simulation.time() > furthest) {
                    furthest = simulation.time();
                    setbacks = 0;
                }
                if (!team.loop().finished()) {
                    save(asked);
                }
            }
            if (Meter.ON) {
                meter.tell(team.weigh());
            }
            Summary summary = team.finish(earlierSeconds, recoveries);
            judge(summary);
            checkpoint();
            meter.tellSaving();
            recorder.summary(summary);
            recorder.report();
            recorder.settle();
            return Optional.of(summary);
        }

        private void judge(Summary summary) {
            if (team.loop().steady()) {
                progress.note(
                        "the flow is steady at " + Archive.seconds(simulation.time()) + ", so the run ends there.");
            } else if (job.schedule().steady() > 0) {
                progress.note("the flow is not steady yet: its residual has not stayed under time.steady."
                        + " Go on with --resume and a later time.end.");
            }
            if (summary.resolvedShare() < LEAST_RESOLVED) {
                progress.note("the grid resolved " + (int) (100 * summary.resolvedShare())
                        + "% of the turbulent energy, too little to call this a large-eddy simulation: the mixing is"
                        + " mostly the closure's. Refine the grid, or set physics.turbulence to \"k-epsilon\" for"
                        + " the mean flow or \"hles\" for large horizontal eddies.");
            }
        }

        private void save(boolean asked) {
            if (asked || checkpoints.due()) {
                checkpoint();
            } else if (roster.size() > 1 && snapshots.due() && !snapshot()) {
                long began = System.nanoTime();
                checkpoint();
                snapshots.done(began);
            }
        }

        private boolean regroups() {
            if (progress.stopping() || nodes.someoneLeaves()) {
                checkpoint();
                recorder.settle();
                if (progress.stopping()) {
                    throw new CancellationException("stopped at " + Archive.seconds(simulation.time())
                            + ", with a checkpoint. Add --resume to go on.");
                }
                cause = "a node is leaving. ";
                return true;
            }
            boolean joins = nodes.someoneJoins();
            if (!joins && !lopsided()) {
                return false;
            }
            if (!snapshot()) {
                checkpoint();
            }
            cause = joins ? "a node has joined. " : "moving tiles to balance the load. ";
            return true;
        }

        private boolean lopsided() {
            if (roster.size() == 1 || !weighings.due()) {
                return false;
            }
            long began = System.nanoTime();
            Team.Weights weights = team.weigh();
            meter.tell(weights);
            boolean pays = balance.weigh(weights, shares -> Solver.place(team.shared(), shares));
            weighings.done(began);
            return pays && moves.due();
        }

        /** Whether the nodes had room for it. Once they have not, the disk stands in. */
        boolean snapshot() {
            if (roomy && roster.size() > 1) {
                long began = System.nanoTime();
                Checkpoint head = head();
                int number = snapshotsBegun++;
                roomy = team.snapshot(number, snapshot == null ? Vault.DISK : snapshot.number());
                snapshot = roomy ? new Snapshot(number, head, roster, team.owners()) : null;
                snapshots.done(began);
                meter.saved(began);
                return roomy;
            }
            return false;
        }

        private void checkpoint() {
            if (onDisk != simulation.time()) {
                long began = System.nanoTime();
                recorder.beginCheckpoint(head());
                team.checkpoint(recorder::checkpointTile);
                recorder.commitCheckpoint();
                onDisk = simulation.time();
                checkpoints.done(began);
                meter.saved(began);
            }
        }

        private Checkpoint head() {
            return new Checkpoint(
                    simulation.time(),
                    job.tile(),
                    job.setup().averageFrom(),
                    job.schedule().steady(),
                    team.loop().calmSince(),
                    earlierSeconds + team.loop().work().nanos() / 1e9,
                    recoveries,
                    archive.digests(),
                    simulation.tiles(),
                    team.shared());
        }
    }
}
