package org.thalweg.cases.flows;

import org.thalweg.cases.Curve;
import org.thalweg.cases.validate.Panel;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Table;

/** A flood front that roughness holds back. */
final class RoughFront implements Validation {
    private static final double DISCHARGE = 0.05;
    private static final double SLOPE = 0.01;
    private static final double LENGTH = 200;

    @Override
    public About about() {
        return new About("rough-front", "Flooding of rough, dry beds", Cost.QUICK, "", """
                0.05 m2/s runs down a dry slope of 1:100, in cells of 1 x 0.02 m. Far from the inflow its front must travel
                at the speed of uniform flow, since that is what fills it, so a rougher bed floods more slowly. The speed is
                taken between 100 and 180 m, and compared with Manning's formula.""");
    }

    @Override
    public void run(Trial trial) {
        Panel panel = trial.panel("The front", "time, s", "distance, m");
        for (double manning : new double[] {0.02, 0.04, 0.08}) {
            double depth = StrictMath.pow(DISCHARGE * manning / Math.sqrt(SLOPE), 0.6);
            double speed = DISCHARGE / depth;
            Curve front = front(trial, manning, depth, 0.95 * LENGTH / speed);
            trial.percentOff(
                    "n = " + manning + ": the front's speed, m/s",
                    front.transposed().between(100, 180).transposed().slope(),
                    speed,
                    3);
            panel.line("n = " + manning, front);
        }
    }

    private static Curve front(Trial trial, double manning, double depth, double end) {
        Slice slice = Slice.of(0, LENGTH, 1, Layers.uniform(0.02));
        Setup setup = slice.over(x -> -SLOPE * x)
                .bedRoughness(Roughness.manning(manning))
                .start(Start.still(slice.raster(x -> x < 2 ? depth - SLOPE * x : Double.NaN)))
                .add(new Inflow("top", slice.across(0), Table.constant(DISCHARGE * slice.width())))
                .build();
        Curve.Trace front = new Curve.Trace();
        try (ValidationFlow flow = trial.start(setup)) {
            flow.watch(
                    end,
                    end / 100,
                    () -> front.add(flow.time(), slice.depth(flow).scaled(1, -1).firstRising(-0.1 * depth)));
            trial.report(
                    "n = " + manning + ": depth far behind the front, % off normal",
                    100 * (slice.depth(flow).between(30, 90).mean() / depth - 1));
        }
        return front.curve();
    }
}
