package org.thalweg.cases.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.thalweg.cases.Figures;
import org.thalweg.solver.Layout;
import org.thalweg.solver.model.RunningSimulation;
import org.thalweg.solver.parallel.StepTrace;
import org.thalweg.solver.setup.Setup;

/** Checks the {@link StepModel} against runs with delayed links, and asks it about clusters that are not at hand. */
final class ClusterBenchmark {
    /** The steps that are timed, and those before them. */
    private static final int STEPS = 8;

    /** The forecasts are for nodes with so many threads, on Ethernet of 10 Gbit/s. */
    private static final int THREADS = 16;

    private static final double BANDWIDTH = 1.25e9;
    private static final double OVERHEAD = 20e-6;

    private final Bench bench;
    private final Setup setup;
    private final Layout layout;

    private ClusterBenchmark(Bench bench, Setup setup, int tile) {
        this.bench = bench;
        this.setup = setup;
        layout = new Layout(tile, 1);
        try (TimedSimulation run = new TimedSimulation(setup, layout)) {
            run.compile(bench.settings());
        }
    }

    static void run(Bench bench) throws IOException, InterruptedException {
        RiverCase surveyed = bench.river();
        bench.report().heading("cluster: the model's time of a step over the measured one");
        ClusterBenchmark flume =
                new ClusterBenchmark(bench, bench.settings().flume().setup(), 16);
        flume.check("flume", 2, 1e-3);
        flume.check("flume", 2, 4e-3);
        for (int nodes : List.of(4, 6, 16)) {
            flume.check("flume", nodes, 10e-3);
        }
        ClusterBenchmark river = new ClusterBenchmark(
                bench, surveyed.setup(), Layout.tileFor(surveyed.setup().grid(), 1));
        StepTrace trace = StepTrace.median(river.check("river", 2, 20e-3), 1);
        bench.report()
                .heading("cluster: " + surveyed.title() + " on finer grids, by the model, " + THREADS
                        + " threads a node");
        for (double cells : List.of(2e7, 1e9)) {
            for (int nodes : List.of(16, 64, 256)) {
                river.forecast(trace, cells, nodes);
            }
        }
    }

    /** Both sides take the same steps. The model gets the links' measured latency, and knows that nodes beyond the cores share them. Gives the traces. */
    private List<StepTrace> check(String name, int nodes, double delay) throws InterruptedException {
        double latency = DelayedNodes.latency(delay);
        double sharing = Math.max(1, (double) nodes / Hardware.cores());
        List<StepTrace> traces = new ArrayList<>();
        double[] ratios = new double[bench.settings().samples()];
        for (int sample = 0; sample < ratios.length; sample++) {
            try (TimedSimulation lone = new TimedSimulation(setup, layout)) {
                lone.advance(STEPS);
                traces.add(((RunningSimulation) lone.simulation()).trace(STEPS, TimedSimulation.FAR));
            }
            StepTrace trace = StepTrace.median(List.of(traces.get(sample)), sharing);
            ratios[sample] = StepModel.of(trace, 1, StepModel.Cluster.delayed(nodes, latency))
                            .seconds()
                    / DelayedNodes.secondsPerStep(setup, layout, nodes, delay, STEPS, STEPS);
        }
        bench.report()
                .row(
                        name + ", " + nodes + " nodes, links of " + Figures.digits(1e3 * delay) + " ms",
                        Spread.of(Arrays.stream(ratios)));
        return traces;
    }

    private void forecast(StepTrace trace, double cells, int nodes) {
        int copies = (int) Math.ceil(Math.sqrt(cells / trace.cells));
        for (double latency : List.of(1e-4, 5e-4)) {
            StepModel.Forecast forecast =
                    StepModel.of(trace, copies, new StepModel.Cluster(nodes, THREADS, latency, BANDWIDTH, OVERHEAD));
            bench.report()
                    .row(
                            String.format(
                                    Locale.ROOT,
                                    "%,d million cells, %d nodes, links of %.1f ms",
                                    forecast.cells() / 1_000_000,
                                    nodes,
                                    1e3 * latency),
                            String.format(
                                    Locale.ROOT,
                                    "%.1f ms a step, computing for %.0f%%",
                                    1e3 * forecast.seconds(),
                                    100 * forecast.computing()));
        }
    }
}
