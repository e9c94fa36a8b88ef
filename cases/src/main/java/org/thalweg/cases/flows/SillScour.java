package org.thalweg.cases.flows;

import java.util.List;
import org.thalweg.cases.Curve;
import org.thalweg.cases.Measurements;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Grains;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Table;

/** The hole under a sill in a bed that gets no feed. */
final class SillScour implements Validation {
    private static final String DATA = "sill-scour";
    private static final double WIDTH = 0.6;
    private static final double SILL = 2;
    private static final double LENGTH = 4.525;
    private static final double THICKNESS = 0.025;
    private static final double SPIN_UP = 20;

    @Override
    public About about() {
        return new About(DATA, "Scour below a bed sill, k-epsilon", Cost.SLOW, DATA, """
                Tests 2 and 9 of Gaudio and Marion (2003, J. Hydraul. Res. 41), in a slice of the whole flume on cells of 25 x 8 mm.
                Sand of 1.8 mm, with Manning's n of 0.014, lies flush with sills at 2 and 4.5 m, past which the water falls freely.
                The acceleration is 100. The deepest scour under the first bed is compared with the video's, from the second hour
                to the end.""");
    }

    @Override
    public void run(Trial trial) {
        for (String test : List.of("2", "9")) {
            double[] row =
                    Measurements.labelled(DATA, "tests.csv", test, 8).rows().get(0);
            Curve measured = Measurements.labelled(DATA, "scour_in_time.csv", test, 3)
                    .curve(1, 2)
                    .between(0, trial.pick(100, 5));
            Curve.Trace history = new Curve.Trace();
            Slice slice = Slice.of(0, LENGTH, THICKNESS, Layers.uniform(0.008));
            double acceleration = 100;
            try (ValidationFlow flow = trial.start(setup(slice, row[1] / WIDTH, row[2], acceleration))) {
                flow.watch(
                        SPIN_UP + 3600 * measured.transposed().max() / acceleration,
                        900 / acceleration,
                        () -> history.add(
                                (flow.time() - SPIN_UP) * acceleration / 3600,
                                -slice.along(flow.map(Quantity.BED_CHANGE))
                                        .between(SILL, LENGTH)
                                        .min()));
                trial.panel("Test " + test + " at the end", "x, m", "m")
                        .line("level", slice.along(flow.map(Quantity.LEVEL)))
                        .line(
                                "bed",
                                slice.along(flow.map(Quantity.BED_CHANGE)).map((x, change) -> change - row[2] * x));
            }
            Curve errors = measured.between(2, 100)
                    .map((hours, scour) -> 100 * (history.curve().at(hours) / scour - 1));
            trial.within("test " + test + ", scour over time, worst, % off", errors.extreme(), 30);
            trial.report(
                    "test " + test + ", the same at the end",
                    errors.at(measured.transposed().max()));
            trial.panel("Test " + test, "hours", "deepest scour, m")
                    .measured("measured", measured)
                    .line("Thalweg", history.curve());
        }
    }

    static Setup setup(Slice slice, double discharge, double slope, double acceleration) {
        double depth = StrictMath.pow(0.014 * discharge / Math.sqrt(slope), 0.6);
        Raster thickness = slice.raster(x -> x > LENGTH - THICKNESS || (x > SILL && x < SILL + THICKNESS) ? 0 : 0.15);
        return slice.over(x -> -slope * x)
                .bedRoughness(Roughness.manning(0.014))
                .physics(ClosureChoice.K_EPSILON.physics(0))
                .start(slice.start(x -> depth - slope * x, x -> discharge / depth))
                .add(new Inflow("inflow", slice.across(0), Table.constant(discharge * slice.width())))
                .add(new Outflow("fall", slice.across(LENGTH), new Outflow.Free()))
                .sediment(Sediment.of(new Grains(0.0018, 0.0023, 2630, 0.4, 32, 0))
                        .withThickness(thickness)
                        .withFeed(Table.constant(0))
                        .accelerated(acceleration, SPIN_UP))
                .build();
    }
}
