package org.thalweg.cluster.coordinator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.thalweg.cluster.loop.StepCost;
import org.thalweg.cluster.net.Peer;
import org.thalweg.cluster.net.Traffic;
import org.thalweg.cluster.node.Collectives;

class LoadBalancerTest {
    private static final List<NodePool.Participant> PARTICIPANTS = List.of(participant("a"), participant("b"));

    private final LoadBalancer balancer = new LoadBalancer();
    private final long[] loads = IntStream.range(0, 100).mapToLong(tile -> 1000).toArray();
    private double[] shares = balancer.beginEpoch(PARTICIPANTS);
    private int[] owners = place(shares);
    private int loadChecks;

    private static NodePool.Participant participant(String name) {
        return new NodePool.Participant(new Peer(name, "", 0, 0), 1, new int[0]);
    }

    private int[] place(double[] speeds) {
        double cut = Arrays.stream(loads).sum() * speeds[0] / (speeds[0] + speeds[1]);
        return IntStream.range(0, loads.length)
                .map(tile -> Arrays.stream(loads, 0, tile).sum() + loads[tile] / 2.0 < cut ? 0 : 1)
                .toArray();
    }

    /** The second node takes so many times as long for a cell, and both wait so long besides. */
    private boolean shouldRebalance(double slowness, long latency) {
        long[] cells = LoadBalancer.cells(loads, owners, 2);
        long[] busy = {cells[0], (long) (slowness * cells[1])};
        long wall = Math.max(busy[0], busy[1]) + latency;
        loadChecks++;
        List<StepCost> work = Arrays.stream(busy)
                .mapToObj(own ->
                        new StepCost(loadChecks, loadChecks * wall, new Traffic(0, 0, loadChecks * (wall - own))))
                .toList();
        boolean moves = balancer.shouldRebalance(new Collectives.LoadReport(loads, loads, owners, work), this::place);
        if (moves) {
            shares = balancer.beginEpoch(PARTICIPANTS);
            owners = place(shares);
            loadChecks = 0;
        }
        return moves;
    }

    private List<Boolean> moves(double slowness, long latency) {
        return IntStream.range(0, 5)
                .mapToObj(n -> shouldRebalance(slowness, latency))
                .toList();
    }

    @Test
    void aSlowNodeLosesTilesOnceAndGetsThemBackWhenItRecovers() {
        assertEquals(List.of(false, true, false, false, false), moves(3, 0));
        assertArrayEquals(new long[] {75_000, 25_000}, LoadBalancer.cells(loads, owners, 2));
        balancer.beginEpoch(PARTICIPANTS);
        loadChecks = 0;
        assertTrue(moves(1.05, 0).contains(true));
        assertArrayEquals(new long[] {50_000, 50_000}, LoadBalancer.cells(loads, owners, 2));
    }

    @Test
    void aFloodIsSharedOutBeforeANodeHasAFifthMoreThanTheMean() {
        Arrays.fill(loads, 50, 100, 1300);
        assertEquals(List.of(false, true, false, false, false), moves(1, 0));
        assertEquals(57_500, LoadBalancer.cells(loads, owners, 2)[1], 650);
    }

    @Test
    void noiseMovesNothing() {
        assertFalse(moves(1.2, 0).contains(true));
    }

    @Test
    void speedsCountForNothingWhereTheNetworkSetsThePace() {
        assertFalse(moves(3, 1_000_000).contains(true));
    }
}
