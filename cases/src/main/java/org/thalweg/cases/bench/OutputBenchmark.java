package org.thalweg.cases.bench;

import java.io.IOException;
import org.thalweg.io.casefile.Schedule;

/** What the stepping waits for output, over one interval between maps. */
final class OutputBenchmark {
    private OutputBenchmark() {}

    static void run(Bench bench) throws IOException {
        RiverCase river = bench.river();
        BenchmarkReport report = bench.report();
        report.heading("output: " + river.title() + ", default intervals");
        double seconds = 1.1 * Schedule.until(river.end()).mapsEvery();
        TimedRun run = TimedRun.of(river, seconds, 1, Hardware.cores());
        Sample all = run.stepTimes().samples(0, seconds, 1).get(0);
        // The marks begin after the first step.
        double stepping =
                run.summary().steppingSeconds() * all.steps() / run.summary().steps();
        report.row("wall time between steps, %", 100 * Math.max(0, 1 - stepping / all.wallSeconds()));
        report.row(
                "the last files, % of the whole case's wall time",
                100 * run.closingSeconds() / (river.end() * all.wallPerSimulated()));
    }
}
