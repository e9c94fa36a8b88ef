package org.thalweg.cases.bench;

import java.io.IOException;
import org.thalweg.cases.TemporaryFolder;
import org.thalweg.cluster.RunOptions;
import org.thalweg.cluster.Runner;
import org.thalweg.cluster.loop.Progress;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.crs.Crs;
import org.thalweg.io.results.Summary;

/**
 * The river's first seconds as {@code thalweg run} runs them, with its JVMs and its files.
 *
 * @param closingSeconds the wall time after the last step, in which the last files are written
 */
record TimedRun(StepTimes stepTimes, Summary summary, double closingSeconds) {
    static TimedRun of(RiverCase river, double seconds, int nodes, int threads) throws IOException {
        StepTimes stepTimes = new StepTimes();
        Progress marks = new Progress() {
            @Override
            public void stepped(double time, double end, long steps, double step, double volumeError) {
                stepTimes.mark(System.nanoTime(), time, steps, 0);
            }
        };
        try (TemporaryFolder scratch = new TemporaryFolder()) {
            Summary summary = Runner.run(
                    Case.of(river.title(), river.setup(), river.first(seconds), Crs.NONE),
                    new RunOptions(
                            scratch.folder().resolve("results"), false, nodes, threads, RunOptions.AUTOMATIC_TILE),
                    marks);
            return new TimedRun(stepTimes, summary, stepTimes.secondsSinceLast(System.nanoTime()));
        }
    }
}
