package org.thalweg.cases.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.thalweg.io.InputException;

/** One invocation of {@code thalweg bench}, and what its benchmarks share. */
public final class Bench {
    private static final Map<String, Benchmark> BENCHMARKS = new LinkedHashMap<>();

    static {
        BENCHMARKS.put("flume", FlumeBenchmark::run);
        BENCHMARKS.put("river", RiverBenchmark::run);
        BENCHMARKS.put("bridge", BridgeBenchmark::run);
        BENCHMARKS.put("sediment", SedimentBenchmark::run);
        BENCHMARKS.put("reach", ReachBenchmark::run);
        BENCHMARKS.put("telemac", TelemacBenchmark::run);
        BENCHMARKS.put("scaling", ScalingBenchmark::run);
        BENCHMARKS.put("cluster", ClusterBenchmark::run);
        BENCHMARKS.put("output", OutputBenchmark::run);
        BENCHMARKS.put("warm-up", WarmUpBenchmark::run);
        BENCHMARKS.put("kernels", KernelBenchmark::run);
    }

    private final BenchmarkSettings settings;
    private final BenchmarkReport report;
    private @Nullable RiverCase river;
    private @Nullable Spread interFoamNanos;

    private interface Benchmark {
        void run(Bench bench) throws IOException, InterruptedException;
    }

    private Bench(BenchmarkSettings settings, BenchmarkReport report) {
        this.settings = settings;
        this.report = report;
    }

    /**
     * Runs the named benchmarks, or all if none is named.
     *
     * @param quick takes fewer and shorter samples
     * @throws InputException for an unknown name, before any has run
     */
    public static void run(List<String> names, boolean quick, PrintWriter out)
            throws IOException, InterruptedException {
        run(names, quick ? BenchmarkSettings.QUICK : BenchmarkSettings.FULL, out);
    }

    static void run(List<String> names, BenchmarkSettings settings, PrintWriter out)
            throws IOException, InterruptedException {
        for (String name : names) {
            if (!BENCHMARKS.containsKey(name)) {
                throw new InputException("there is no benchmark \"" + name + "\". Choose from "
                        + String.join(", ", BENCHMARKS.keySet()) + ", or name none to run them all.");
            }
        }
        Bench bench = new Bench(settings, new BenchmarkReport(out));
        Hardware.describe(bench.report);
        bench.report.say("Figures are the median (least to most) of " + bench.settings.samples() + " samples, or of "
                + bench.settings.turns() + " where runs take turns.");
        for (String name : names.isEmpty() ? BENCHMARKS.keySet() : names) {
            Objects.requireNonNull(BENCHMARKS.get(name)).run(bench);
        }
    }

    BenchmarkSettings settings() {
        return settings;
    }

    BenchmarkReport report() {
        return report;
    }

    /** interFoam's ns per water cell and step, if this invocation has measured them. */
    @Nullable
    Spread interFoamNanos() {
        return interFoamNanos;
    }

    void interFoamNanos(Spread measured) {
        interFoamNanos = measured;
    }

    RiverCase river() throws IOException {
        if (river == null) {
            report.heading("Finding the river's start...");
            river = RiverCase.start(settings);
        }
        return river;
    }
}
