package org.thalweg.cases.bench;

import java.util.Collection;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;
import org.thalweg.cases.Figures;
import org.thalweg.cases.Flume;

/** The kernels of each stage of the flume's step under JMH, beside the bandwidth of cache and memory. */
final class KernelBenchmark {
    private KernelBenchmark() {}

    static void run(Bench bench) {
        BenchmarkReport report = bench.report();
        report.heading("kernels: JMH on one thread, the flume of " + Flume.STANDARD.cells() + " cells");
        double bandwidth = Double.NaN;
        for (RunResult triad : jmh("triad", 1, bench.settings())) {
            int mebibytes = Integer.parseInt(triad.getParams().getParam("mebibytes"));
            Spread nanos = spread(triad.getPrimaryResult(), 1.0 / (mebibytes << 20));
            Spread rate = new Spread(1 / nanos.median(), 1 / nanos.most(), 1 / nanos.least());
            report.row("bandwidth, triad over " + mebibytes + " MiB, GB/s", rate);
            bandwidth = rate.median();
        }
        double floatsPerNano = bandwidth / Float.BYTES;
        report.say("  In ns per cell and step, and then as the floats that the last triad moves in that time:");
        Flume flume = Flume.STANDARD;
        int warmUpIterations = (int)
                Math.ceil(bench.settings().compileSeconds() / bench.settings().iterationSeconds());
        for (RunResult step : jmh("step", warmUpIterations, bench.settings())) {
            step.getSecondaryResults().forEach((stage, result) -> row(report, stage, spread(result, 1), floatsPerNano));
            row(
                    report,
                    "the whole step",
                    spread(step.getPrimaryResult(), 1.0 / (flume.nx() * flume.ny() * flume.nz())),
                    floatsPerNano);
        }
    }

    private static void row(BenchmarkReport report, String stage, Spread nanos, double floatsPerNano) {
        report.row(stage, nanos + ", " + Figures.digits(nanos.median() * floatsPerNano) + " floats");
    }

    private static Spread spread(Result<?> result, double factor) {
        Statistics samples = result.getStatistics();
        return new Spread(factor * samples.getPercentile(50), factor * samples.getMin(), factor * samples.getMax());
    }

    private static Collection<RunResult> jmh(String method, int warmUpIterations, BenchmarkSettings settings) {
        TimeValue iteration = TimeValue.milliseconds((long) (1000 * settings.iterationSeconds()));
        try {
            return new Runner(new OptionsBuilder()
                            .include(Pattern.quote(KernelTimes.class.getName() + "." + method))
                            .forks(1)
                            .jvmArgsAppend("--add-modules=jdk.incubator.vector", "-Xmx2g")
                            .warmupIterations(warmUpIterations)
                            .warmupTime(iteration)
                            .measurementIterations(settings.samples())
                            .measurementTime(iteration)
                            .addProfiler(StageProfiler.class)
                            .shouldFailOnError(true)
                            .verbosity(VerboseMode.SILENT)
                            .build())
                    .run();
        } catch (RunnerException e) {
            throw new BenchmarkException("JMH failed: " + e.getMessage());
        }
    }
}
