package org.thalweg.cases.bench;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.solver.parallel.Butterfly;
import org.thalweg.solver.parallel.Placement;
import org.thalweg.solver.parallel.StepTrace;

/**
 * The time that traced steps would take on a cluster. It places the tiles as a run does, and replays each round with a clock for
 * each node: bordering tiles, their messages, inner tiles, the collective, and the wait for the halos. Messages cost as in LogGP
 * (Alexandrov et al. 1995).
 */
public final class StepModel {
    private final StepTrace trace;
    private final Cluster cluster;
    private final int copies;
    private final int across;

    /** The owner of each copy of each tile, by its number in the larger grid. */
    private final Map<Integer, Integer> owners = new HashMap<>();

    /** For each node, in seconds: its clock, and when its link has sent all that it was given. */
    private final double[] clocks;

    private final double[] linkFree;
    private double work;

    /**
     * @param latency from one node's send to another's receive, s
     * @param bandwidth of a node's link, bytes/s
     * @param overhead a node's own time for each message that it sends, s
     */
    public record Cluster(int nodes, int threads, double latency, double bandwidth, double overhead) {
        /** Nodes of one thread, whose messages are only delayed. */
        public static Cluster delayed(int nodes, double latency) {
            return new Cluster(nodes, 1, latency, Double.POSITIVE_INFINITY, 0);
        }
    }

    /**
     * @param seconds of one step
     * @param computing the share of all threads' time that goes into tiles
     */
    public record Forecast(long cells, double seconds, double computing) {}

    /** The time of some tiles, s. */
    private static final class Batch {
        double sum;
        double longest;

        void add(double seconds) {
            sum += seconds;
            longest = Math.max(longest, seconds);
        }

        /** Threads take tile after tile, so at the end all but one wait for half a tile on average. */
        double on(int threads) {
            return Math.max(longest, (sum + 0.5 * (threads - 1) * longest) / threads);
        }
    }

    private StepModel(StepTrace trace, int copies, Cluster cluster) {
        this.trace = trace;
        this.copies = copies;
        this.cluster = cluster;
        across = copies * trace.tiling.across();
        clocks = new double[cluster.nodes()];
        linkFree = new double[cluster.nodes()];
        int[] tiles = Arrays.stream(trace.tiles).flatMap(this::copiesOf).toArray();
        long[] loads = new long[tiles.length];
        Arrays.setAll(loads, n -> trace.loads[n / (copies * copies)]);
        double[] shares = new double[cluster.nodes()];
        Arrays.fill(shares, 1);
        int[] placed = Placement.of(tiles, loads, across, shares);
        IntStream.range(0, tiles.length).forEach(n -> owners.put(tiles[n], placed[n]));
    }

    /** For the same river on a finer grid, where so many by so many copies of each tile compute and send what it did. */
    public static Forecast of(StepTrace trace, int copies, Cluster cluster) {
        StepModel model = new StepModel(trace, copies, cluster);
        trace.rounds.forEach(model::replay);
        double seconds = Arrays.stream(model.clocks).max().orElseThrow();
        return new Forecast(
                trace.cells * copies * copies,
                seconds / trace.steps,
                model.work / (seconds * cluster.nodes() * cluster.threads()));
    }

    private int corner(int tile) {
        return copies * (tile / trace.tiling.across() * across + tile % trace.tiling.across());
    }

    private IntStream copiesOf(int tile) {
        return IntStream.range(0, copies * copies).map(n -> corner(tile) + n / copies * across + n % copies);
    }

    private void replay(StepTrace.Round round) {
        List<Map<Integer, Long>> messages = Stream.<Map<Integer, Long>>generate(LinkedHashMap::new)
                .limit(clocks.length)
                .toList();
        Set<Integer> bordering = new HashSet<>();
        for (StepTrace.Transfer transfer : round.transfers()) {
            int offset = (corner(transfer.target()) - corner(transfer.source())) / copies;
            copiesOf(transfer.source()).forEach(tile -> {
                int from = owners.getOrDefault(tile, -1);
                int to = owners.getOrDefault(tile + offset, -1);
                if (from >= 0 && to >= 0 && from != to) {
                    bordering.add(tile);
                    messages.get(from).merge(to, (long) transfer.bytes(), Long::sum);
                }
            });
        }
        List<Batch> first = Stream.generate(Batch::new).limit(clocks.length).toList();
        List<Batch> inner = Stream.generate(Batch::new).limit(clocks.length).toList();
        round.nanos()
                .forEach((traced, nanos) -> copiesOf(traced).forEach(tile -> {
                    Integer node = owners.get(tile);
                    if (node != null) {
                        (bordering.contains(tile) ? first : inner).get(node).add(1e-9 * nanos);
                        work += 1e-9 * nanos;
                    }
                }));
        double[] halos = new double[clocks.length];
        for (int node = 0; node < clocks.length; node++) {
            clocks[node] += 1e-9 * round.commonNanos() + first.get(node).on(cluster.threads());
            for (Map.Entry<Integer, Long> message : messages.get(node).entrySet()) {
                halos[message.getKey()] = Math.max(halos[message.getKey()], send(node, message.getValue()));
            }
            clocks[node] += inner.get(node).on(cluster.threads());
        }
        switch (round.collective()) {
            case NONE -> await(halos);
            case REDUCTION -> reduce(halos);
            case GATHER -> gather();
        }
    }

    /** Gives the time at which the message arrives. */
    private double send(int node, long bytes) {
        clocks[node] += cluster.overhead();
        linkFree[node] = Math.max(linkFree[node], clocks[node]) + bytes / cluster.bandwidth();
        return linkFree[node] + cluster.latency();
    }

    private void await(double[] arrivals) {
        Arrays.setAll(clocks, node -> Math.max(clocks[node], arrivals[node]));
    }

    private void tell(int from, int to) {
        clocks[to] = Math.max(clocks[to], send(from, 0));
    }

    /** The halos travel with the reduction's first messages. */
    private void reduce(double[] halos) {
        Butterfly butterfly = new Butterfly(clocks.length);
        int[] outside = IntStream.range(0, clocks.length)
                .filter(node -> !butterfly.isMember(node))
                .toArray();
        for (int node : outside) {
            tell(node, butterfly.partner(node));
        }
        for (int round = 0; round < butterfly.rounds(); round++) {
            double[] arrivals = halos.clone();
            for (int node = 0; butterfly.isMember(node); node++) {
                for (int other : butterfly.others(node, round)) {
                    arrivals[other] = Math.max(arrivals[other], send(node, 0));
                }
            }
            await(arrivals);
        }
        for (int node : outside) {
            tell(butterfly.partner(node), node);
        }
    }

    /** Up a binary tree and down again. */
    private void gather() {
        for (int node = clocks.length - 1; node > 0; node--) {
            tell(node, (node - 1) / 2);
        }
        for (int node = 1; node < clocks.length; node++) {
            tell((node - 1) / 2, node);
        }
    }
}
