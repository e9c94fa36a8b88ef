package org.thalweg.cases.bench;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.thalweg.cases.Flume;

/** What JMH runs. Its generated code needs these classes and methods public. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class KernelTimes {
    /** The bytes that {@link #triad} reads and writes for each element. */
    static final int TRIAD_BYTES = 3 * Float.BYTES;

    /** Three arrays of {@code mebibytes} in all. */
    @State(Scope.Thread)
    public static class Memory {
        @Param({"6", "768"})
        public int mebibytes;

        private float[] a = {};
        private float[] b = {};
        private float[] c = {};

        @org.openjdk.jmh.annotations.Setup
        public void fill() {
            a = new float[(mebibytes << 20) / TRIAD_BYTES];
            Arrays.fill(a, 1);
            b = a.clone();
            c = a.clone();
        }
    }

    /**
     * The flume. A kernel that ran again and again on its own output would meet no real flow, so whole steps are run,
     * and the clock is read between their stages.
     */
    @State(Scope.Thread)
    public static class Steps {
        private final TimedSimulation flume = new TimedSimulation(Flume.STANDARD.setup(), 1);
        private final Map<String, long[]> nanos = new LinkedHashMap<>();
        private long last;
        private long cellSteps;

        @org.openjdk.jmh.annotations.Setup(Level.Iteration)
        public void begin() {
            nanos.clear();
            cellSteps = flume.simulation().effort().wetCellSteps();
            flume.simulation().watchStages(stage -> {
                long now = System.nanoTime();
                nanos.computeIfAbsent(stage, name -> new long[1])[0] += now - last;
                last = now;
            });
        }

        @TearDown(Level.Iteration)
        public void end() {
            double cells = (double) (flume.simulation().effort().wetCellSteps() - cellSteps);
            StageProfiler.STAGES.clear();
            nanos.forEach((stage, sum) -> StageProfiler.STAGES.put(stage, sum[0] / cells));
        }

        @TearDown
        public void close() {
            flume.close();
        }
    }

    /** The triad of McCalpin's STREAM, which the JIT vectorises. */
    @Benchmark
    public float[] triad(Memory memory) {
        float[] a = memory.a;
        float[] b = memory.b;
        float[] c = memory.c;
        for (int n = 0; n < a.length; n++) {
            a[n] = b[n] + 3 * c[n];
        }
        return a;
    }

    @Benchmark
    public void step(Steps steps) {
        steps.last = System.nanoTime();
        steps.flume.simulation().step(TimedSimulation.FAR);
    }
}
