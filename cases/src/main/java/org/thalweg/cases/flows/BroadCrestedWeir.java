package org.thalweg.cases.flows;

import org.thalweg.cases.Curve;
import org.thalweg.cases.Measurements;
import org.thalweg.cases.SampledField;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Table;

/** Free flow over a square-edged block, whose upstream face is at x = 0. */
record BroadCrestedWeir(ClosureChoice model) implements Validation {
    private static final String DATA = "broad-crested-weir";
    private static final double HEIGHT = 0.401;
    private static final double CREST = 0.5;
    private static final double APPROACH = 1.5;

    /** m2/s. */
    private static final double DISCHARGE = 0.075;

    @Override
    public About about() {
        return model.layered()
                ? new About(DATA, "A broad-crested weir", Cost.SLOW, DATA, """
                Run 9 of Hager and Schwalt (1994, J. Irrigation and Drainage Eng. 120): 0.075 m2/s over a smooth, square-edged
                block 0.401 m high and 0.5 m long, in a slice on cells of 10 x 5 mm. The outflow is free, at the brink. The mean is
                from 15 to 25 s, and the head is the level over the crest at the first measured point, 0.43 m upstream. The
                discharge is that of the Proteus test suite, which keeps the measurements; the paper was not at hand.""")
                : new About(
                        DATA + model.suffix(),
                        "The same in one layer",
                        Cost.SLOW,
                        DATA,
                        "As `broad-crested-weir`, depth-averaged.");
    }

    @Override
    public void run(Trial trial) {
        double dx = trial.pick(0.01, 0.025);
        Slice slice = Slice.of(-APPROACH, CREST, dx, model.layers(dx / 2));
        Setup setup = slice.over(x -> x < 0 ? 0 : HEIGHT)
                .add(new Inflow("inflow", slice.across(-APPROACH), Table.constant(DISCHARGE * slice.width())))
                .add(new Outflow("brink", slice.across(CREST), new Outflow.Free()))
                .averageFrom(trial.pick(15, 8))
                .build();
        Curve measured = Measurements.read(DATA, "surface.csv", 2).curve(0, 1).between(-APPROACH, CREST);
        try (ValidationFlow flow = trial.start(setup)) {
            flow.advanceTo(trial.pick(25, 12));
            SampledField.Group mean = flow.fields(Product.MEAN);
            Curve level = slice.along(mean.get(Quantity.LEVEL));
            double gauge = measured.x()[0];
            double head = measured.at(gauge) - HEIGHT;
            trial.percentOff("head, m", level.at(gauge) - HEIGHT, head, 3);
            trial.report(
                    "surface on the crest, RMS error, % of the head",
                    100 * measured.between(0, CREST).minus(level).rms() / head);
            trial.report(
                    "the head's standard deviation, % of it",
                    100 * slice.along(mean.get(Quantity.LEVEL_RMS)).at(gauge) / head);
            trial.panel("The mean surface", "x, m", "level, m")
                    .measured("measured", measured)
                    .reference("crest", Curve.sample(0, CREST, 2, x -> HEIGHT))
                    .line("Thalweg", level.between(gauge - 0.1, CREST));
        }
    }
}
