package org.thalweg.cases.flows;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.thalweg.cases.Curve;
import org.thalweg.cases.validate.Panel;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Table;

/** A long wave leaves through the radiating boundary. */
final class Radiation implements Validation {
    private static final double LENGTH = 1000;
    private static final double DEPTH = 2;
    private static final double HEIGHT = 0.01;

    @Override
    public About about() {
        return new About("radiation", "A wave leaves an open boundary", Cost.QUICK, "", """
                A hump 0.01 m high and about 200 m long runs down a frictionless channel 2 m deep, on cells of 5 m, into the
                radiating boundary. The reflection is the greatest level that is left when its echo would be in mid-channel.""");
    }

    @Override
    public void run(Trial trial) {
        DoubleUnaryOperator hump = x -> HEIGHT * StrictMath.exp(-StrictMath.pow((x - LENGTH / 2) / 70, 2));
        Panel panel = trial.panel("The surface", "x, m", "level / height")
                .reference("at first", Curve.sample(0, LENGTH, 200, hump).scaled(1, 1 / HEIGHT));
        for (ClosureChoice model : List.of(ClosureChoice.LES, ClosureChoice.FLAT)) {
            Slice slice = Slice.of(0, LENGTH, 5, model.layers(DEPTH / 4));
            Setup setup = slice.over(x -> -DEPTH)
                    .bedRoughness(Roughness.SLIP)
                    .start(slice.start(hump, x -> hump.applyAsDouble(x) * Math.sqrt(GRAVITY / DEPTH)))
                    .add(new Outflow(
                            "sea",
                            slice.across(LENGTH),
                            new Outflow.Radiating(Table.constant(0), 0, 0, Double.POSITIVE_INFINITY)))
                    .build();
            try (ValidationFlow flow = trial.start(setup)) {
                flow.advanceTo(LENGTH / Math.sqrt(GRAVITY * DEPTH));
                Curve left = slice.along(flow.map(Quantity.LEVEL)).scaled(1, 1 / HEIGHT);
                trial.within(model.name() + ": reflection, %", 100 * left.extreme(), 5);
                panel.line(model.name(), left);
            }
        }
    }
}
