package org.thalweg.cases.bench;

import org.thalweg.cases.Figures;

/** The kernels of each stage of the flume's step, beside the bandwidth of cache and memory. */
final class KernelBenchmark {
    private static final int CACHE_MEBIBYTES = 6;
    private static final int MEMORY_MEBIBYTES = 768;

    private KernelBenchmark() {}

    static void run(Bench bench) {
        BenchmarkReport report = bench.report();
        BenchmarkSettings settings = bench.settings();
        report.heading("kernels: one thread, the flume of " + settings.flume().cells() + " cells");
        triad(bench, CACHE_MEBIBYTES);
        int fitting = (int) Math.min(MEMORY_MEBIBYTES, Runtime.getRuntime().maxMemory() / 2 >> 20);
        double floatsPerNano = triad(bench, fitting) / Float.BYTES;
        report.say("  In ns per cell and step, and then as the floats that the last triad moves in that time:");
        KernelTimes.stages(
                        settings.flume().setup(),
                        settings.compileSeconds(),
                        settings.samples(),
                        settings.iterationSeconds())
                .forEach((stage, nanos) ->
                        report.row(stage, nanos + ", " + Figures.digits(nanos.median() * floatsPerNano) + " floats"));
    }

    private static double triad(Bench bench, int mebibytes) {
        Spread rate = KernelTimes.bandwidth(
                mebibytes, bench.settings().samples(), bench.settings().iterationSeconds());
        bench.report().row("bandwidth, triad over " + mebibytes + " MiB, GB/s", rate);
        return rate.median();
    }
}
