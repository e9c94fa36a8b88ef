package org.thalweg.cases.bench;

import java.io.IOException;
import org.thalweg.cases.Bundled;
import org.thalweg.cases.terrain.LongReach;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.plan.Estimate;
import org.thalweg.solver.Layout;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;

/** What a long, narrow river costs, against the usual one. */
final class ReachBenchmark {
    private ReachBenchmark() {}

    static Case firstHalfKilometre() throws IOException {
        return Bundled.read(
                "long-reach",
                "grid.extent=[[250, 250], [750, 750]]",
                "outflow.0.line=[[620, 720], [720, 620]]",
                "probe=[]",
                "section=[]");
    }

    /** From uniform flow, and averaging. */
    static Setup flowing(Case study) {
        Setup read = study.setup();
        Start start = new Start(
                LongReach.BUNDLED.water(read.grid(), read.bed()),
                read.start().noise(),
                read.start().seed());
        return read.toBuilder().start(start).averageFrom(0).build();
    }

    static void run(Bench bench) throws IOException {
        BenchmarkSettings settings = bench.settings();
        BenchmarkReport report = bench.report();
        RiverCase usual = bench.river();
        // A benchmark that does without the surveyed river takes only the first half kilometre.
        Case study = settings.survey() ? Bundled.read("long-reach") : firstHalfKilometre();
        Setup setup = flowing(study);
        report.heading("reach: " + setup.grid().x().cells() + " x "
                + setup.grid().y().cells() + " columns, defaults and averaging, one thread");
        Layout layout = new Layout(Layout.tileFor(setup.grid(), 1, new Estimate(study).wetColumns()), 1);
        long before = Hardware.heapInUse();
        try (TimedSimulation reach = new TimedSimulation(setup, layout)) {
            reach.compile(settings);
            long cells = reach.simulation().effort().wetCells();
            report.row("wet cells", Long.toString(cells));
            report.row("bytes of heap per wet cell", (double) (Hardware.heapInUse() - before) / cells);
            try (TimedSimulation river = new TimedSimulation(usual.setup(), 1)) {
                river.compile(settings);
                TimedSimulation.sampleInTurns(settings, reach, river);
                report.row("ns per wet cell and step", Spread.of(reach.samples(), Sample::nanosPerCellStep));
                report.row(
                        "that cost over the river's",
                        Spread.ratio(reach.samples(), river.samples(), Sample::nanosPerCellStep));
            }
        }
    }
}
