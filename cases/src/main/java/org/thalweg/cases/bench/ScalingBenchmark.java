package org.thalweg.cases.bench;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.cases.Flume;

/** More threads and more JVMs on the river, and ten times the cells in the flume. */
final class ScalingBenchmark {
    private ScalingBenchmark() {}

    static void run(Bench bench) throws IOException {
        River river = bench.river();
        bench.report().heading("scaling: " + river.title());
        for (int threads :
                IntStream.of(2, Math.max(2, Hardware.cores())).distinct().toArray()) {
            threads(bench, river, threads);
        }
        jvms(bench, river);
        cells(bench);
    }

    private static void threads(Bench bench, River river, int threads) {
        try (Contestant one = new Contestant(river.setup(), 1);
                Contestant many = new Contestant(river.setup(), threads)) {
            one.warmUp(bench.pace().warmUpSteps());
            many.warmUp(bench.pace().warmUpSteps());
            Contestant.race(bench.pace(), one, many);
            bench.report()
                    .row(
                            "speed of " + threads + " threads over 1",
                            Spread.ratio(one.laps(), many.laps(), Lap::nanosPerCellStep));
        }
    }

    private static void jvms(Bench bench, River river) throws IOException {
        Pace pace = bench.pace();
        // A new JVM compiles the kernels afresh, on cores that are busy.
        double from = 2 * pace.warmUpSteps() * river.step();
        double to = from + pace.laps() * pace.lapSteps() * river.step();
        WholeRun threads = WholeRun.of(river, to, 1, 2);
        WholeRun jvms = WholeRun.of(river, to, 2, 1);
        if (!threads.summary().stateSha256().equals(jvms.summary().stateSha256())) {
            throw new BenchmarkException("two JVMs gave another flow than one, which is a fault in Thalweg.");
        }
        bench.report()
                .row(
                        "speed of 2 JVMs of 1 thread over 1 JVM of 2",
                        Spread.ratio(
                                threads.timeline().laps(from, to, pace.laps()),
                                jvms.timeline().laps(from, to, pace.laps()),
                                Lap::wallPerSimulated));
        bench.report()
                .row(
                        "exchange rounds per step, 2 JVMs",
                        (double) jvms.summary().effort().exchangeRounds()
                                / jvms.summary().steps());
    }

    private static void cells(Bench bench) {
        Pace pace = bench.pace();
        Report report = bench.report();
        Flume flume = pace.flume();
        report.heading("scaling: ten times the flume's " + flume.cells() + " cells, one thread");
        try (Contestant base = new Contestant(flume.setup(), 1);
                Contestant longer = new Contestant(flume.tenTimesLonger().setup(), 1);
                Contestant finer = new Contestant(flume.finer().setup(), 1)) {
            // Pressure cycles change as the flow develops, so all three start their laps at the same step.
            for (Contestant contestant : List.of(base, longer, finer)) {
                contestant.warmUp(pace.warmUpSteps() / 2);
            }
            Contestant.race(pace, base, longer, finer);
            report.row(
                    "cost per cell, longer: " + flume.tenTimesLonger().cells(),
                    Spread.ratio(longer.laps(), base.laps(), Lap::nanosPerCellStep));
            report.row(
                    "cost per cell, finer: " + flume.finer().cells(),
                    Spread.ratio(finer.laps(), base.laps(), Lap::nanosPerCellStep));
            report.row("pressure cycles per step, flume", base.pressureCyclesPerStep());
            report.row("pressure cycles per step, longer", longer.pressureCyclesPerStep());
            report.row("pressure cycles per step, finer", finer.pressureCyclesPerStep());
        }
    }
}
