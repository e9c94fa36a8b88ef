package org.thalweg.cases.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.thalweg.solver.setup.Setup;

/** Times the stages of a step, and the memory that they depend on, on one thread. */
final class KernelTimes {
    static final String WHOLE_STEP = "the whole step";

    /** The bytes that the triad reads and writes for each element. */
    private static final int TRIAD_BYTES = 3 * Float.BYTES;

    private final Map<String, long[]> nanos = new LinkedHashMap<>();
    private long last;

    private KernelTimes() {}

    /**
     * Nanoseconds per wet cell and step, in the order of the stages and then for the whole step. A kernel that ran again
     * and again on its own output would meet no real flow, so whole steps are run, and the clock is read between their
     * stages.
     */
    static Map<String, Spread> stages(Setup setup, double warmUpSeconds, int samples, double sampleSeconds) {
        Map<String, List<Double>> measured = new LinkedHashMap<>();
        KernelTimes clock = new KernelTimes();
        try (TimedSimulation run = new TimedSimulation(setup, 1)) {
            run.simulation().watchStages(clock::endStage);
            clock.sample(run, warmUpSeconds);
            for (int n = 0; n < samples; n++) {
                clock.sample(run, sampleSeconds)
                        .forEach((stage, time) -> measured.computeIfAbsent(stage, name -> new ArrayList<>())
                                .add(time));
            }
        }
        Map<String, Spread> spreads = new LinkedHashMap<>();
        measured.forEach(
                (stage, times) -> spreads.put(stage, Spread.of(times.stream().mapToDouble(time -> time))));
        return spreads;
    }

    private void endStage(String stage) {
        long now = System.nanoTime();
        nanos.computeIfAbsent(stage, name -> new long[1])[0] += now - last;
        last = now;
    }

    private Map<String, Double> sample(TimedSimulation run, double seconds) {
        nanos.clear();
        long before = run.simulation().effort().wetCellSteps();
        long start = System.nanoTime();
        do {
            last = System.nanoTime();
            run.simulation().step(TimedSimulation.FAR);
        } while (System.nanoTime() - start < 1e9 * seconds);
        long whole = System.nanoTime() - start;
        double cellSteps = (double) (run.simulation().effort().wetCellSteps() - before);
        Map<String, Double> times = new LinkedHashMap<>();
        nanos.forEach((stage, sum) -> times.put(stage, sum[0] / cellSteps));
        times.put(WHOLE_STEP, whole / cellSteps);
        return times;
    }

    /** The triad of McCalpin's STREAM on three arrays of {@code mebibytes} in all, GB/s. The first sample is dropped. */
    static Spread bandwidth(int mebibytes, int samples, double sampleSeconds) {
        float[] a = new float[(mebibytes << 20) / TRIAD_BYTES];
        Arrays.fill(a, 1);
        float[] b = a.clone();
        float[] c = a.clone();
        DoubleStream.Builder rates = DoubleStream.builder();
        for (int n = 0; n <= samples; n++) {
            long start = System.nanoTime();
            long passes = 0;
            do {
                triad(a, b, c);
                passes++;
            } while (System.nanoTime() - start < 1e9 * sampleSeconds);
            rates.add((double) passes * a.length * TRIAD_BYTES / (System.nanoTime() - start));
        }
        // The result is read, so that the JIT may not drop the loop.
        if (a[a.length - 1] != 4) {
            throw new BenchmarkException("the triad gave " + a[a.length - 1] + " for 1 + 3 x 1");
        }
        return Spread.of(rates.build().skip(1));
    }

    private static void triad(float[] a, float[] b, float[] c) {
        for (int n = 0; n < a.length; n++) {
            a[n] = b[n] + 3 * c[n];
        }
    }
}
