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
        BENCHMARKS.put("scaling", ScalingBenchmark::run);
        BENCHMARKS.put("output", OutputBenchmark::run);
        BENCHMARKS.put("kernels", KernelBenchmark::run);
    }

    private final Pace pace;
    private final Report report;
    private @Nullable River river;

    private interface Benchmark {
        void run(Bench bench) throws IOException, InterruptedException;
    }

    private Bench(Pace pace, Report report) {
        this.pace = pace;
        this.report = report;
    }

    /**
     * Runs the named benchmarks, or all if none is named.
     *
     * @param quick takes fewer and shorter laps
     * @throws InputException for an unknown name, before any has run
     */
    public static void run(List<String> names, boolean quick, PrintWriter out)
            throws IOException, InterruptedException {
        run(names, quick ? Pace.QUICK : Pace.FULL, out);
    }

    static void run(List<String> names, Pace pace, PrintWriter out) throws IOException, InterruptedException {
        for (String name : names) {
            if (!BENCHMARKS.containsKey(name)) {
                throw new InputException("there is no benchmark \"" + name + "\". Choose from "
                        + String.join(", ", BENCHMARKS.keySet()) + ", or name none to run them all.");
            }
        }
        Bench bench = new Bench(pace, new Report(out));
        Hardware.describe(bench.report);
        bench.report.say("Figures are the median (least to most) of " + bench.pace.laps() + " laps, or of "
                + bench.pace.turns() + " where runs take turns.");
        for (String name : names.isEmpty() ? BENCHMARKS.keySet() : names) {
            Objects.requireNonNull(BENCHMARKS.get(name)).run(bench);
        }
    }

    Pace pace() {
        return pace;
    }

    Report report() {
        return report;
    }

    River river() throws IOException {
        if (river == null) {
            report.heading("Finding the river's start...");
            river = River.start(pace);
        }
        return river;
    }
}
