package org.thalweg.cases.bench;

import java.io.IOException;
import org.thalweg.cases.Figures;
import org.thalweg.solver.setup.Grains;
import org.thalweg.solver.setup.Sediment;

/** What a moving bed adds to the river's cost. Gravel only rolls, and fine sand is also in suspension in most columns. */
final class SedimentBenchmark {
    private SedimentBenchmark() {}

    static void run(Bench bench) throws IOException {
        RiverCase river = bench.river();
        bench.report().heading("sediment: " + river.title() + ", defaults and averaging, one thread");
        for (double d50 : new double[] {0.0002, 0.004}) {
            Sediment sediment = Sediment.of(Grains.quartz(d50));
            try (TimedSimulation fixed = new TimedSimulation(river.setup(), 1);
                    TimedSimulation moving = new TimedSimulation(
                            river.setup().toBuilder().sediment(sediment).build(), 1)) {
                moving.compile(bench.settings());
                fixed.warmUp((int) moving.simulation().steps());
                TimedSimulation.sampleInTurns(bench.settings(), fixed, moving);
                bench.report()
                        .row(
                                "cost per simulated second with grains of " + Figures.digits(1000 * d50)
                                        + " mm, over a fixed bed's",
                                Spread.ratio(moving.samples(), fixed.samples(), Sample::wallPerSimulated));
            }
        }
    }
}
