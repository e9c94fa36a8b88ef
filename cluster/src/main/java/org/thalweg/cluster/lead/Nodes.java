package org.thalweg.cluster.lead;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.thalweg.cluster.loop.Lanes;
import org.thalweg.cluster.net.Peer;
import org.thalweg.cluster.team.Job;
import org.thalweg.cluster.team.Plan;
import org.thalweg.cluster.team.Vault;

/** The nodes that a coordinator has at hand. */
public interface Nodes {
    /** A node that takes part in the coming stint, and the numbers of the snapshots that it holds. */
    record Seat(Peer peer, int threads, int[] snapshots) {
        boolean holds(int snapshot) {
            return Arrays.stream(snapshots).anyMatch(held -> held == snapshot);
        }
    }

    /** The coordinator's links in a stint, and its source of saved tiles. */
    record Opening(Lanes lanes, IntFunction<byte[]> tiles) {}

    /** The coordinator's own. */
    Vault vault();

    /** Ends any stint, and returns who will take part in the next, by rank. */
    List<Seat> call();

    /** Begins the stint that was called. */
    Opening open(Plan plan, Job job);

    /** Whether a node waits to take part. */
    default boolean someoneJoins() {
        return false;
    }

    /** Whether a node of this stint has asked to be relieved. */
    default boolean someoneLeaves() {
        return false;
    }

    /** This JVM, with no network. */
    static Nodes alone(int threads) {
        Vault vault = new Vault();
        return new Nodes() {
            @Override
            public Vault vault() {
                return vault;
            }

            @Override
            public List<Seat> call() {
                Peer self = new Peer("", "", 0, ProcessHandle.current().pid());
                return List.of(new Seat(self, threads, vault.held()));
            }

            @Override
            public Opening open(Plan plan, Job job) {
                return new Opening(Lanes.ALONE, tile -> vault.get(plan.snapshot(), tile));
            }
        };
    }
}
