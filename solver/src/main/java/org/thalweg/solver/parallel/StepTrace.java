package org.thalweg.solver.parallel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.thalweg.solver.grid.Tiling;

/** What some steps cost on one thread: round by round, each tile's time and the bytes that its neighbours' halos take from it. */
public final class StepTrace {
    /** What all nodes take part in at the end of a round. */
    public enum Collective {
        NONE,
        REDUCTION,
        GATHER
    }

    /** Tiles go by their numbers. */
    public record Transfer(int source, int target, int bytes) {}

    /**
     * @param nanos by the tile's number
     * @param commonNanos the work outside the tiles, which every node repeats
     */
    public record Round(Map<Integer, Long> nanos, long commonNanos, List<Transfer> transfers, Collective collective) {}

    public final Tiling tiling;

    /** The tiles in use at the beginning, and their loads. */
    public final int[] tiles;

    public final long[] loads;
    public final long cells;
    public final int steps;
    public final List<Round> rounds = new ArrayList<>();

    private Map<Integer, Long> nanos = new HashMap<>();
    private List<Transfer> transfers = new ArrayList<>();
    private long began = System.nanoTime();
    private long inTiles;
    private long lastWork = began;

    public StepTrace(Tiling tiling, int[] tiles, long[] loads, long cells, int steps) {
        this.tiling = tiling;
        this.tiles = tiles;
        this.loads = loads;
        this.cells = cells;
        this.steps = steps;
    }

    /** Of traces of the same steps, each time's median, times a factor. A pause of the machine in one of them is then no part of it. */
    public static StepTrace median(List<StepTrace> traces, double factor) {
        StepTrace first = traces.get(0);
        StepTrace median = new StepTrace(first.tiling, first.tiles, first.loads, first.cells, first.steps);
        for (int n = 0; n < first.rounds.size(); n++) {
            int index = n;
            List<Round> same =
                    traces.stream().map(trace -> trace.rounds.get(index)).toList();
            Round round = same.get(0);
            Map<Integer, Long> times = new HashMap<>();
            round.nanos
                    .keySet()
                    .forEach(tile -> times.put(tile, median(same, it -> it.nanos.getOrDefault(tile, 0L), factor)));
            median.rounds.add(
                    new Round(times, median(same, Round::commonNanos, factor), round.transfers, round.collective));
        }
        return median;
    }

    private static long median(List<Round> rounds, ToLongFunction<Round> time, double factor) {
        return Math.round(factor * rounds.stream().mapToLong(time).sorted().toArray()[rounds.size() / 2]);
    }

    public void computed(int tile, long spent) {
        nanos.merge(tile, spent, Long::sum);
        inTiles += spent;
        lastWork = System.nanoTime();
    }

    public void sent(int source, int target, int bytes) {
        transfers.add(new Transfer(source, target, bytes));
    }

    /** The listing of its transfers is no part of a round's work. */
    public void endRound(Collective collective) {
        long ended = transfers.isEmpty() ? System.nanoTime() : lastWork;
        rounds.add(new Round(nanos, Math.max(0, ended - began - inTiles), transfers, collective));
        nanos = new HashMap<>();
        transfers = new ArrayList<>();
        inTiles = 0;
        began = System.nanoTime();
    }
}
