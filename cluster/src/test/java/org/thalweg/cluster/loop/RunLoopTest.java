package org.thalweg.cluster.loop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.thalweg.io.casefile.Schedule;
import org.thalweg.solver.parallel.Link;
import org.thalweg.solver.result.LayerRange;
import org.thalweg.solver.result.Readings;

class RunLoopTest {
    private static final class RecordedRun implements ResultSink {
        final List<Double> maps = new ArrayList<>();
        final List<Double> volumes = new ArrayList<>();
        final List<Double> mean = new ArrayList<>();
        final List<Readings> series = new ArrayList<>();
        final List<Double> checkpoints = new ArrayList<>();
        final ScriptedFlow flow;

        RecordedRun(double step, double end, double mapsEvery, double seriesEvery, double volumesEvery) {
            this(step, end, mapsEvery, seriesEvery, volumesEvery, false);
        }

        RecordedRun(
                double step, double end, double mapsEvery, double seriesEvery, double volumesEvery, boolean restarts) {
            this(step, new Schedule(end, null, mapsEvery, seriesEvery, volumesEvery, 0, 1), restarts);
        }

        RecordedRun(double step, Schedule schedule, boolean restarts) {
            flow = new ScriptedFlow(step, Link.ALONE);
            RunLoop loop = new RunLoop(flow, schedule, 0, NodeLinks.ALONE, this, Progress.NONE);
            loop.begin();
            while (!loop.finished()) {
                if (loop.steps(3)) {
                    checkpoints.add(flow.time());
                }
                if (restarts) {
                    loop = new RunLoop(flow, schedule, loop.steadySince(), NodeLinks.ALONE, this, Progress.NONE);
                }
            }
            loop.finish(0, 0);
        }

        @Override
        public void series(Readings readings) {
            series.add(readings);
        }

        @Override
        public void beginMaps(double time) {
            maps.add(time);
        }

        @Override
        public void beginVolume(double time, LayerRange layers) {
            volumes.add(time);
        }

        @Override
        public void beginMean(double from, double to, LayerRange layers) {
            mean.addAll(List.of(from, to));
        }

        List<Double> seriesTimes() {
            return series.stream().map(Readings::time).toList();
        }
    }

    @Test
    void resultsFallOnTheirDecimalTimesAndOnTheEnd() {
        RecordedRun run = new RecordedRun(0.07, 0.65, 0.1, 0.25, 0.3);
        assertEquals(List.of(0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.65), run.maps);
        assertEquals(List.of(0.3, 0.6, 0.65), run.volumes);
        assertEquals(List.of(0.0, 0.25, 0.5, 0.65), run.seriesTimes());
        assertEquals(List.of(0.325, 0.65), run.mean);
    }

    @Test
    void aLoopThatTakesOverMissesAndRepeatsNothing() {
        Random random = new Random(2);
        for (int trial = 0; trial < 200; trial++) {
            double[] x = random.ints(5, 1, 12)
                    .mapToDouble(n -> n / (n % 2 == 0 ? 10.0 : 3.0))
                    .toArray();
            RecordedRun whole = new RecordedRun(x[0] / 4, 3 * x[1], x[2], x[3], x[4]);
            RecordedRun broken = new RecordedRun(x[0] / 4, 3 * x[1], x[2], x[3], x[4], true);
            assertEquals(whole.flow.stepLengths, broken.flow.stepLengths);
            assertEquals(whole.maps, broken.maps);
            assertEquals(whole.volumes, broken.volumes);
            assertEquals(whole.seriesTimes(), broken.seriesTimes());
        }
    }

    /** The residual is under 1/180.5 from 181 s on, and once before for a moment. */
    @Test
    void aSteadyFlowEndsTheRunWithItsLastStateWrittenOnce() {
        for (boolean restarts : List.of(false, true)) {
            for (double every : List.of(100.0, 150.0)) {
                RecordedRun run =
                        new RecordedRun(1, new Schedule(1000, null, every, every, every, 0, 1000, 1 / 180.5), restarts);
                assertEquals(List.of(0.0, every, 200.0), run.maps);
                assertEquals(List.of(0.0, every, 200.0), run.seriesTimes());
                assertEquals(List.of(every, 200.0), run.volumes);
                assertEquals(List.of(100.0, 200.0), run.mean);
            }
        }
    }

    @Test
    void checkpointsFollowTheirTimesAndShortenNoStep() {
        assertEquals(List.of(1.5, 2.25, 3.0), new RecordedRun(0.75, 3, 3, 3, 3).checkpoints);
    }

    @Test
    void anEndOfZeroWritesTheInitialStateOnce() {
        RecordedRun run = new RecordedRun(1, 0, 1, 1, 1);
        assertEquals(
                List.of(List.of(0.0), List.of(0.0), List.of(0.0)), List.of(run.maps, run.volumes, run.seriesTimes()));
        assertEquals(List.of(), run.mean);
        assertEquals(0, run.flow.steps());
    }

    @Test
    void timesThatDifferByRoundingShareOneStop() {
        RecordedRun run = new RecordedRun(10, 2, 1.0 / 3, 2, 1);
        assertEquals(7, run.maps.size());
        assertEquals(2, run.volumes.size());
        assertEquals(2.0, run.maps.get(6));
        assertTrue(Collections.min(run.flow.stepLengths) > 0.33, run.flow.stepLengths::toString);
    }

    @Test
    void seriesAreInterpolatedWithinStepsThatTheyNeverShorten() {
        Random random = new Random(1);
        for (int trial = 0; trial < 50; trial++) {
            double every = (1 + random.nextInt(400)) / 100.0;
            RecordedRun run = new RecordedRun(0.5, 10, 10, every, 10);
            assertEquals(Collections.nCopies(20, 0.5), run.flow.stepLengths);
            assertEquals((int) Math.ceil(10 / every - 1e-9) + 1, run.series.size());
            for (Readings readings : run.series) {
                double start = Math.floor(readings.time() / 0.5) * 0.5;
                double chord = start * start + (readings.time() - start) * (2 * start + 0.5);
                assertEquals(chord, readings.probeLevel()[0], 1e-12);
                assertEquals(0, readings.volumeError(), 1e-14);
                assertEquals(chord, readings.sediment().scour()[0], 1e-12);
                assertEquals(chord, readings.sediment().deposited(), 1e-12);
                assertEquals(0, readings.sediment().error(), 1e-14);
            }
        }
    }

    @Test
    void aProbeThatWetsWithinAStepTakesTheNearerReading() {
        List<Double> levels = new RecordedRun(1, 1, 1, 0.4, 1)
                .series.stream().map(readings -> readings.probeLevel()[1]).toList();
        assertEquals(List.of(Double.NaN, Double.NaN, 7.0, 7.0), levels);
    }
}
