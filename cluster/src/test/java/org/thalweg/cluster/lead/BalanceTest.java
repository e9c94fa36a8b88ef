package org.thalweg.cluster.lead;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.thalweg.cluster.loop.Work;
import org.thalweg.cluster.net.Peer;
import org.thalweg.cluster.net.Traffic;
import org.thalweg.cluster.team.Team;

class BalanceTest {
    private static final List<Nodes.Seat> SEATS = List.of(seat("a"), seat("b"));

    private final Balance balance = new Balance();
    private final long[] loads = IntStream.range(0, 100).mapToLong(tile -> 1000).toArray();
    private double[] shares = balance.seat(SEATS);
    private int[] owners = place(shares);
    private int weighings;

    private static Nodes.Seat seat(String name) {
        return new Nodes.Seat(new Peer(name, "", 0, 0), 1, new int[0]);
    }

    private int[] place(double[] speeds) {
        double cut = Arrays.stream(loads).sum() * speeds[0] / (speeds[0] + speeds[1]);
        return IntStream.range(0, loads.length)
                .map(tile -> Arrays.stream(loads, 0, tile).sum() + loads[tile] / 2.0 < cut ? 0 : 1)
                .toArray();
    }

    /** The second node takes so many times as long for a cell, and both wait so long besides. */
    private boolean weigh(double slowness, long latency) {
        long[] cells = Balance.cells(loads, owners, 2);
        long[] busy = {cells[0], (long) (slowness * cells[1])};
        long wall = Math.max(busy[0], busy[1]) + latency;
        weighings++;
        List<Work> work = Arrays.stream(busy)
                .mapToObj(own -> new Work(weighings, weighings * wall, new Traffic(0, 0, weighings * (wall - own))))
                .toList();
        boolean moves = balance.weigh(new Team.Weights(loads, owners, work), this::place);
        if (moves) {
            shares = balance.seat(SEATS);
            owners = place(shares);
            weighings = 0;
        }
        return moves;
    }

    private List<Boolean> moves(double slowness, long latency) {
        return IntStream.range(0, 5).mapToObj(n -> weigh(slowness, latency)).toList();
    }

    @Test
    void aSlowNodeLosesTilesOnceAndGetsThemBackWhenItRecovers() {
        assertEquals(List.of(false, true, false, false, false), moves(3, 0));
        assertArrayEquals(new long[] {75_000, 25_000}, Balance.cells(loads, owners, 2));
        balance.seat(SEATS);
        weighings = 0;
        assertTrue(moves(1.05, 0).contains(true));
        assertArrayEquals(new long[] {50_000, 50_000}, Balance.cells(loads, owners, 2));
    }

    @Test
    void aFloodIsSharedOutBeforeANodeHasAFifthMoreThanTheMean() {
        Arrays.fill(loads, 50, 100, 1300);
        assertEquals(List.of(false, true, false, false, false), moves(1, 0));
        assertEquals(57_500, Balance.cells(loads, owners, 2)[1], 650);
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
