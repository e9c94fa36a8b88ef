package org.thalweg.cases.flows;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.thalweg.cases.Curve;
import org.thalweg.cases.Measurements;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Setup;

/** A solitary wave on a plane beach. Lengths are in still depths, with x seaward of the shoreline. */
final class SolitaryRunUp implements Validation {
    private static final String DATA = "solitary-run-up";
    private static final double TOE = 19.85;

    /** The depth at which the beach counts as wet: 0.3 mm in the deeper tank. */
    private static final double WET = 1e-3;

    @Override
    public About about() {
        return new About(DATA, "Solitary waves on a 1:19.85 beach", Cost.QUICK, DATA, """
                The smooth tank of Synolakis (1987, J. Fluid Mech. 185), as a vertical slice with cells of a tenth of
                the depth each way. The run-up is the highest bed that a thousandth of the depth covers; the measured one is
                the mean of the runs whose heights lie within 3% of the wave's. A profile's error is its RMS over the measured
                range. The higher wave overturns in the tank, which a surface with one level to a column cannot do.""");
    }

    @Override
    public void run(Trial trial) {
        Wave gentle = wave(trial, 0.0185, 0.30, "0_0185", new int[] {30, 40, 50, 60, 70});
        trial.percentOff("H/d = 0.0185: run-up", gentle.runUp(), measuredRunUp(0.0185), 10);
        trial.atMost("H/d = 0.0185: mean error of five profiles, %", gentle.profileError(), 12);
        Wave breaking = wave(trial, 0.3, 0.15, "0_3", new int[] {15, 20, 25, 30});
        trial.percentOff("H/d = 0.3: run-up", breaking.runUp(), measuredRunUp(0.3), 10);
        trial.atMost("H/d = 0.3: mean error of four profiles, %", breaking.profileError(), 12);
    }

    private record Wave(double runUp, double profileError) {}

    private static double measuredRunUp(double height) {
        return Measurements.read(DATA, "Lab_runup.txt", 2)
                .curve(0, 1)
                .between(0.97 * height, 1.03 * height)
                .mean();
    }

    private static double bed(double x) {
        return Math.max(-1, -x / TOE);
    }

    private static Wave wave(Trial trial, double height, double depth, String file, int[] times) {
        double gamma = Math.sqrt(0.75 * height);
        double crest = TOE + StrictMath.log(Math.sqrt(20) + Math.sqrt(19)) / gamma;
        DoubleUnaryOperator level =
                x -> height * depth / StrictMath.pow(StrictMath.cosh(gamma * (x / depth - crest)), 2);
        Slice slice = Slice.of(-16 * depth, 72 * depth, depth / 10, Layers.uniform(depth / 10));
        Setup setup = slice.over(x -> depth * bed(x / depth))
                .start(slice.start(level, x -> -level.applyAsDouble(x) * Math.sqrt(GRAVITY / depth)))
                .build();
        double unit = Math.sqrt(depth / GRAVITY);
        Curve.Trace shoreline = new Curve.Trace();
        double error = 0;
        try (ValidationFlow flow = trial.start(setup)) {
            Supplier<Curve> depths = () -> slice.depth(flow).scaled(1 / depth, 1 / depth);
            Runnable watcher = () -> shoreline.add(flow.time(), bed(depths.get().firstRising(WET)));
            for (int time : times) {
                flow.watch(time * unit, 0.25 * unit, watcher);
                Curve surface = depths.get().map((x, water) -> bed(x) + water);
                Curve measured =
                        Measurements.read(DATA, "Case" + file + ".t=" + time, 2).curve(0, 1);
                error += 100 * measured.minus(surface).rms() / (measured.max() - measured.min()) / times.length;
                trial.panel("H/d = " + height + ", t = " + time, "x / d", "level / d")
                        .measured("measured", measured)
                        .line(
                                "Thalweg",
                                surface.between(
                                        measured.transposed().min(),
                                        measured.transposed().max()));
            }
            flow.watch(70 * unit, 0.25 * unit, watcher);
        }
        return new Wave(shoreline.curve().max(), error);
    }
}
