package org.thalweg.cases.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.solver.grid.Tiling;
import org.thalweg.solver.parallel.StepTrace;

class StepModelTest {
    private static final double MILLISECOND = 1e-3;

    /** One round on a square of tiles that take a millisecond each, and each send a kilobyte to the east. */
    private static StepTrace trace(int across, StepTrace.Collective collective) {
        int[] tiles = IntStream.range(0, across * across).toArray();
        long[] loads = new long[tiles.length];
        Arrays.fill(loads, 1000);
        StepTrace trace = new StepTrace(
                new Tiling(32 * across, 32 * across, false, false, 32, 32, false, true),
                tiles,
                loads,
                1000L * tiles.length,
                1);
        trace.rounds.add(new StepTrace.Round(
                Arrays.stream(tiles).boxed().collect(Collectors.toMap(tile -> tile, tile -> 1_000_000L)),
                0,
                Arrays.stream(tiles)
                        .filter(tile -> tile % across < across - 1)
                        .mapToObj(tile -> new StepTrace.Transfer(tile, tile + 1, 1000))
                        .toList(),
                collective));
        return trace;
    }

    private static double millis(StepTrace trace, int copies, StepModel.Cluster cluster) {
        return StepModel.of(trace, copies, cluster).seconds() / MILLISECOND;
    }

    @Test
    void haloesTravelWhileInnerTilesAreComputed() {
        StepTrace trace = trace(8, StepTrace.Collective.NONE);
        // Each of four nodes has 4 x 4 tiles, and those in the west have four that border.
        assertEquals(16, millis(trace, 1, StepModel.Cluster.delayed(4, 12 * MILLISECOND)), 1e-9);
        assertEquals(4 + 20, millis(trace, 1, StepModel.Cluster.delayed(4, 20 * MILLISECOND)), 1e-9);
        assertEquals(4 + 4000 / 100.0, millis(trace, 1, new StepModel.Cluster(4, 1, 0, 100 / MILLISECOND, 0)), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"4, 1", "16, 2", "64, 3", "256, 4"})
    void aReductionTakesALatencyForEachFourfoldOfTheNodes(int nodes, int latencies) {
        StepModel.Forecast forecast = StepModel.of(
                trace(8, StepTrace.Collective.REDUCTION), 4, StepModel.Cluster.delayed(nodes, MILLISECOND));
        double computing = 1024.0 / nodes;
        assertEquals(computing + latencies, forecast.seconds() / MILLISECOND, 1e-6);
        assertEquals(computing / (computing + latencies), forecast.computing(), 1e-9);
        assertEquals(1_024_000, forecast.cells());
    }

    @Test
    void aPauseInOneTraceIsLeftOut() {
        StepTrace paused = trace(2, StepTrace.Collective.NONE);
        paused.rounds.get(0).nanos().put(0, 50_000_000L);
        StepTrace usual = trace(2, StepTrace.Collective.NONE);
        assertEquals(
                3 * 4,
                millis(StepTrace.median(List.of(paused, usual, usual), 3), 1, StepModel.Cluster.delayed(1, 0)),
                1e-9);
    }
}
