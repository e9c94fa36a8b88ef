package org.thalweg.cases.flows;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.thalweg.cases.Curve;
import org.thalweg.cases.Flume;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Setup;

/** Whether the pressure iteration stops too early to leave a turbulent flow's statistics alone. */
final class PressureTolerance implements Validation {
    private static final int BATCHES = 8;

    /** Student's t for 14 degrees of freedom that chance exceeds once in a hundred times. */
    private static final double NOISE = 2.98;

    @Override
    public About about() {
        return new About(
                "pressure-tolerance",
                "The flume under `smagorinsky`, with a tighter pressure tolerance",
                Cost.SLOW,
                "",
                """
                The flume of `thalweg bench` runs with the default pressure tolerance and with a tenth of it. After 12
                turnovers each is averaged in 8 batches of 2. A difference is given in standard errors of the batch means;
                chance alone would leave the band once in a hundred times if the batches were independent.""");
    }

    @Override
    public void run(Trial trial) {
        Flume flume = trial.coarse() ? new Flume(0.64, 32, 24, 12) : Flume.STANDARD;
        Setup plain = flume.setup();
        Setup usual = plain.toBuilder()
                .start(PerturbedStart.current(plain.grid(), Flume.DEPTH, Flume.SPEED, 1))
                .build();
        Numerics numerics = usual.numerics();
        Setup tight = usual.toBuilder()
                .numerics(new Numerics(
                        numerics.advection(),
                        numerics.pressure(),
                        numerics.tolerance() / 10,
                        numerics.courant(),
                        numerics.step()))
                .build();
        List<ChannelStatistics> first = batches(trial, usual, flume.nz());
        List<ChannelStatistics> second = batches(trial, tight, flume.nz());
        compare(
                trial,
                "velocity at half depth less that near the bed",
                first,
                second,
                batch -> batch.velocity().at(0.5 * Flume.DEPTH)
                        - batch.velocity().y()[0]);
        compare(trial, "u rms", first, second, batch -> batch.rms().mean());
        compare(
                trial,
                "resolved stress",
                first,
                second,
                batch -> batch.resolvedStress().mean());
    }

    private static List<ChannelStatistics> batches(Trial trial, Setup setup, int layers) {
        double turnover = Flume.DEPTH / Flume.FRICTION_VELOCITY;
        List<ChannelStatistics> batches = new ArrayList<>();
        try (ValidationFlow flow = trial.start(setup)) {
            flow.advanceTo(12 * turnover);
            for (int n = 0; n < BATCHES; n++) {
                ChannelStatistics batch = new ChannelStatistics(setup, layers);
                flow.watch(flow.time() + 2 * turnover, 0.1 * turnover, () -> batch.sample(flow));
                batches.add(batch);
            }
        }
        return batches;
    }

    private static void compare(
            Trial trial,
            String what,
            List<ChannelStatistics> usual,
            List<ChannelStatistics> tight,
            ToDoubleFunction<ChannelStatistics> measure) {
        Curve a = Curve.of(BATCHES, n -> n + 1, n -> measure.applyAsDouble(usual.get(n)));
        Curve b = Curve.of(BATCHES, n -> n + 1, n -> measure.applyAsDouble(tight.get(n)));
        double error = StrictMath.hypot(a.deviation(), b.deviation()) / Math.sqrt(BATCHES - 1);
        trial.within(what + ", standard errors", (a.mean() - b.mean()) / error, NOISE);
        trial.report(what + ", % apart", 100 * (a.mean() / b.mean() - 1));
        trial.panel(what, "batch", "SI units").line("default", a).line("a tenth", b);
    }
}
