package org.thalweg.cluster;

import java.net.InetSocketAddress;
import java.util.concurrent.CancellationException;
import org.thalweg.cluster.lead.Archive;
import org.thalweg.cluster.lead.Coordinator;
import org.thalweg.cluster.lead.Muster;
import org.thalweg.cluster.lead.Nodes;
import org.thalweg.cluster.local.ChildNodes;
import org.thalweg.cluster.loop.Progress;
import org.thalweg.cluster.net.Addresses;
import org.thalweg.cluster.net.Membership;
import org.thalweg.cluster.net.Secret;
import org.thalweg.cluster.team.Note;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.results.Summary;
import org.thalweg.solver.Solver;
import org.thalweg.solver.setup.SetupException;

/** Runs a case, with this JVM as its coordinator. */
public final class Runner {
    private Runner() {}

    /**
     * Returns when all results are on disk. After a failure, those that were complete stay there.
     *
     * @throws org.thalweg.io.InputException before anything is written
     * @throws org.thalweg.solver.DivergedException if the flow blows up
     * @throws org.thalweg.cluster.net.ClusterException if the nodes cannot start or get no further
     * @throws org.thalweg.io.results.DiskException if a result cannot be written
     * @throws CancellationException if the progress asks for a stop
     */
    public static Summary run(Case input, RunOptions options, Progress progress) {
        try {
            Solver.check(input.setup());
            input.notes().forEach(progress::note);
            try (Archive archive = new Archive(input, options, progress::note)) {
                return options.nodes() == 1 && options.door() == null
                        ? new Coordinator(archive, Nodes.alone(options.threads()), progress).run()
                        : clustered(archive, options, progress);
            }
        } catch (SetupException fault) {
            throw input.locate(fault);
        }
    }

    private static Summary clustered(Archive archive, RunOptions options, Progress progress) {
        RunOptions.Door door = options.door();
        Secret secret = door == null ? Secret.random() : door.secret();
        int wanted = Math.max(options.nodes(), door == null ? 1 : door.waitFor());
        try (Membership membership = Membership.found(door == null ? Addresses.LOOPBACK : door.address(), secret);
                Muster muster = new Muster(membership, options.threads());
                ChildNodes children = new ChildNodes(progress::note)) {
            InetSocketAddress address = new InetSocketAddress(
                    membership.self().host(), membership.self().port());
            children.start(options.nodes() - 1, options.threads(), address, secret);
            if (door != null) {
                boolean closed = address.getAddress().isLoopbackAddress();
                progress.note("listening on " + Addresses.text(address)
                        + (closed ? ", which only this machine can reach." : ".")
                        + (wanted > options.nodes() ? " Waiting for " + wanted + " nodes in all." : ""));
            }
            Note.Dismissal parting = new Note.Dismissal(false, "The run is done.");
            try {
                muster.awaitNodes(wanted, () -> {
                    if (progress.stopping()) {
                        throw new CancellationException("stopped before the first step.");
                    }
                    children.check();
                });
                children.tell(true);
                return new Coordinator(archive, muster, progress).run();
            } catch (CancellationException stop) {
                parting = new Note.Dismissal(false, "The run was stopped.");
                throw stop;
            } catch (RuntimeException | Error failure) {
                parting = new Note.Dismissal(true, "the run failed: " + failure.getMessage());
                throw failure;
            } finally {
                children.tell(false);
                if (door != null) {
                    muster.dismissAll(parting);
                }
            }
        }
    }
}
