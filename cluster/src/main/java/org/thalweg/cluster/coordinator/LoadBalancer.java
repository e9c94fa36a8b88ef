package org.thalweg.cluster.coordinator;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.thalweg.cluster.loop.StepCost;
import org.thalweg.cluster.net.Peer;
import org.thalweg.cluster.node.Collectives;

/**
 * Each node's share of the tiles' work, which is counted in cells. It starts as its share of the threads, and follows its measured speed once that is
 * clearly another. Tiles move when two load measurements in a row promise a shorter step.
 */
final class LoadBalancer {
    /** Speeds within this factor of the shares are noise. */
    private static final double CLEARLY = 1.25;
    /** Nodes within this factor of an even speed per thread are alike, whatever they were before. */
    private static final double ALIKE = 1.1;
    /** The least factor by which the slowest node's time must fall. */
    private static final double GAIN = 1.08;
    /** A node with few cells seems slow, since some of its work does not shrink with them. */
    private static final double LEAST_PACE = 0.05;

    private final Map<Peer, Double> paces = new HashMap<>();
    private List<NodePool.Participant> participants = List.of();
    private double[] shares = {};
    private long[] busyBefore = {};
    private long nanosBefore;
    private int confirmations;

    /** Begins an epoch, and returns the shares. */
    double[] beginEpoch(List<NodePool.Participant> present) {
        participants = present;
        shares = present.stream()
                .mapToDouble(participant -> participant.threads() * paces.getOrDefault(participant.peer(), 1.0))
                .toArray();
        busyBefore = new long[shares.length];
        nanosBefore = 0;
        confirmations = 0;
        return shares.clone();
    }

    /** Whether tiles should move. {@code place} gives each tile's owner for given shares. */
    boolean shouldRebalance(Collectives.LoadReport report, Function<double[], int[]> place) {
        double[] speeds = speeds(report);
        double now = slowest(report.loads(), report.owners(), speeds);
        double ideal =
                Arrays.stream(report.loads()).sum() / Arrays.stream(speeds).sum();
        boolean pays = now > GAIN * ideal && now > GAIN * slowest(report.loads(), place.apply(speeds), speeds);
        confirmations = pays ? confirmations + 1 : 0;
        if (confirmations < 2) {
            return false;
        }
        for (int node = 0; node < speeds.length; node++) {
            paces.put(
                    participants.get(node).peer(),
                    speeds[node] / participants.get(node).threads());
        }
        return true;
    }

    /** Cells per busy second since the last measurement, scaled to the shares; or the shares, if nothing is new. */
    private double[] speeds(Collectives.LoadReport report) {
        long[] cells = cells(report.loads(), report.owners(), shares.length);
        long[] busy = report.work().stream().mapToLong(StepCost::busyNanos).toArray();
        double[] seconds = IntStream.range(0, busy.length)
                .mapToDouble(node -> busy[node] - busyBefore[node])
                .toArray();
        long nanos = report.work().get(0).nanos();
        // Where even the busiest node mostly waits, the network sets the pace.
        boolean telling = 2 * Arrays.stream(seconds).max().orElse(0) > nanos - nanosBefore;
        busyBefore = busy;
        nanosBefore = nanos;
        int[] measured = IntStream.range(0, busy.length)
                .filter(node -> telling && cells[node] > 0 && seconds[node] > 0)
                .toArray();
        double scale = IntStream.of(measured).mapToDouble(node -> shares[node]).sum()
                / IntStream.of(measured)
                        .mapToDouble(node -> cells[node] / seconds[node])
                        .sum();
        double[] speeds = shares.clone();
        for (int node : measured) {
            speeds[node] = Math.max(LEAST_PACE * participants.get(node).threads(), scale * cells[node] / seconds[node]);
        }
        double each = Arrays.stream(shares).sum()
                / participants.stream().mapToInt(NodePool.Participant::threads).sum();
        double[] even = participants.stream()
                .mapToDouble(participant -> each * participant.threads())
                .toArray();
        return within(speeds, even, ALIKE) ? even : within(speeds, shares, CLEARLY) ? shares : speeds;
    }

    private static boolean within(double[] some, double[] others, double factor) {
        return IntStream.range(0, some.length)
                .allMatch(node -> some[node] <= factor * others[node] && others[node] <= factor * some[node]);
    }

    static long[] cells(long[] loads, int[] owners, int nodes) {
        long[] cells = new long[nodes];
        for (int n = 0; n < loads.length; n++) {
            cells[owners[n]] += loads[n];
        }
        return cells;
    }

    private static double slowest(long[] loads, int[] owners, double[] speeds) {
        long[] cells = cells(loads, owners, speeds.length);
        return IntStream.range(0, cells.length)
                .mapToDouble(node -> cells[node] / speeds[node])
                .max()
                .orElse(0);
    }
}
