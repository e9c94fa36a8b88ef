package org.thalweg.cases.flows;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.cases.Curve;
import org.thalweg.cases.Measurements;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Readings;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.SetupBuilder;

/** Regular waves that steepen on a bar and break up into free harmonics behind it. */
final class SubmergedBar implements Validation {
    private static final String DATA = "submerged-bar";
    private static final double DEPTH = 0.8;
    private static final double INCIDENT = 0.02;
    private static final double PERIOD = 2.02 * Math.sqrt(2);
    private static final double[] GAUGES = {3.04, 9.44, 20.04, 26.04, 30.44, 37.04};
    private static final Curve BED =
            new Curve(new double[] {11.01, 23.04, 27.04, 33.07}, new double[] {0, 0.6, 0.6, 0});

    /** The harmonics are taken over so many periods, which end at these seconds of the run and of the record. */
    private static final int PERIODS = 4;

    private static final double END = 45;
    private static final double RECORD_END = 70;

    @Override
    public About about() {
        return new About(DATA, "Waves over a submerged bar", Cost.SLOW, DATA, """
                The flume of Dingemans (1994, Delft Hydraulics report H1684.12) as a frictionless vertical slice, with cells of
                50 x 50 mm on and behind the bar. In place of a paddle, the run starts with 130 m of linear waves of the paddle's
                0.02 m (the first gauge reads more, since it has the bar's reflection too), and it ends before any reflection returns. The amplitudes of three harmonics over the last
                four periods are compared at six gauges; the score is each harmonic's worst gauge.""");
    }

    @Override
    public void run(Trial trial) {
        Measurements records = Measurements.read(DATA, "Dingemans.csv", 1 + GAUGES.length);
        List<Curve> levels = levels(trial);
        for (int order = 1; order <= 3; order++) {
            int n = order;
            Curve measured =
                    Curve.of(GAUGES.length, g -> GAUGES[g], g -> harmonic(records.curve(0, g + 1), RECORD_END, n));
            Curve computed = Curve.of(GAUGES.length, g -> GAUGES[g], g -> harmonic(levels.get(g), END, n));
            trial.within(
                    "harmonic " + n + ", worst gauge, % of the incident amplitude",
                    100 * computed.minus(measured).extreme() / INCIDENT,
                    12);
            trial.panel("Harmonic " + n, "x, m", "amplitude, mm")
                    .measured("measured", measured.scaled(1, 1000))
                    .line("Thalweg", computed.scaled(1, 1000));
        }
    }

    private static double harmonic(Curve level, double end, int order) {
        return Curve.sample(end - PERIODS * PERIOD + PERIOD / 64, end, 64 * PERIODS, level::at)
                .amplitude(PERIOD / order);
    }

    private static List<Curve> levels(Trial trial) {
        double omega = 2 * Math.PI / PERIOD;
        double k = Curve.sample(0.1, 2, 2000, guess -> GRAVITY * guess * StrictMath.tanh(guess * DEPTH))
                .firstRising(omega * omega);
        Curve envelope = new Curve(new double[] {-120, -110, 0, 10}, new double[] {0, INCIDENT, INCIDENT, 0});
        DoubleUnaryOperator wave = x -> envelope.at(x) * StrictMath.cos(k * x);
        double fine = trial.pick(0.05, 0.1);
        Curve spacing = new Curve(new double[] {0, 18, 45, 60}, new double[] {3 * fine, fine, fine, 4 * fine});
        double[] edges =
                DoubleStream.iterate(-125, x -> x < 95, x -> x + spacing.at(x)).toArray();
        Slice slice = Slice.of(new Axis(edges, false), Layers.uniform(fine));
        SetupBuilder setup = slice.over(BED::at)
                .bedRoughness(Roughness.SLIP)
                .start(slice.start(x -> DEPTH + wave.applyAsDouble(x), x -> wave.applyAsDouble(x) * omega / k / DEPTH));
        Arrays.stream(GAUGES).forEach(x -> setup.add(slice.probe(x)));
        List<Curve.Trace> traces =
                Stream.generate(Curve.Trace::new).limit(GAUGES.length).toList();
        try (ValidationFlow flow = trial.start(setup.build())) {
            flow.advanceTo(END - PERIODS * PERIOD);
            flow.advanceTo(END, () -> {
                Readings now = flow.readings();
                IntStream.range(0, GAUGES.length).forEach(g -> traces.get(g).add(now.time(), now.probeLevel()[g]));
            });
        }
        return traces.stream().map(Curve.Trace::curve).toList();
    }
}
