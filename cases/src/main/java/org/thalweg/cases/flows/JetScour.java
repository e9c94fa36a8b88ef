package org.thalweg.cases.flows;

import org.thalweg.cases.Curve;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Closing;
import org.thalweg.solver.setup.Grains;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Inlet;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Table;

/** The jet of {@link ScourJet}, which here digs its hole in a level bed. */
final class JetScour implements Validation {
    private static final double LENGTH = 2.4;
    private static final double SPIN_UP = 10;

    @Override
    public About about() {
        return new About("jet-scour", "A jet that digs its own hole, k-epsilon", Cost.SLOW, "", """
                The jet of `scour-jet` leaves its gate over a level bed, on cells of 10 x 4 mm, and digs for 8 hours at an acceleration
                of 100. Guven's thesis gives the hole's shape, but not the sand, which here is taken as 0.82 mm. So the comparison
                shows that the hole has the right form and order, and no more.""");
    }

    @Override
    public void run(Trial trial) {
        Slice slice = Slice.of(0, LENGTH, trial.pick(0.01, 0.02), Layers.uniform(trial.pick(0.004, 0.008)));
        Inlet gate = new Inlet(0, Inlet.Eddies.NONE, 0, ScourJet.OPENING, null, Table.constant(0));
        double discharge = ScourJet.SPEED * ScourJet.OPENING;
        Grains sand = Grains.quartz(0.00082);
        double acceleration = trial.pick(100, 200);
        Setup setup = slice.over(x -> 0)
                .bedRoughness(Roughness.sand(sand.roughness()))
                .physics(ClosureChoice.K_EPSILON.physics(0))
                .closing(new Closing(Closing.Form.STANDARD, 0, ScourJet.ENERGY, ScourJet.DISSIPATION))
                .start(slice.start(x -> ScourJet.TAILWATER, x -> discharge / ScourJet.TAILWATER))
                .add(new Inflow("gate", slice.across(0), Table.constant(discharge * slice.width()), gate))
                .add(new Outflow("tail", slice.across(LENGTH), new Outflow.Level(Table.constant(ScourJet.TAILWATER))))
                .sediment(Sediment.of(sand).withFeed(Table.constant(0)).accelerated(acceleration, SPIN_UP))
                .build();
        Curve.Trace history = new Curve.Trace();
        try (ValidationFlow flow = trial.start(setup)) {
            flow.watch(
                    SPIN_UP + 8 * 3600 / acceleration,
                    600 / acceleration,
                    () -> history.add(
                            (flow.time() - SPIN_UP) * acceleration / 3600,
                            -slice.along(flow.map(Quantity.BED_CHANGE)).min()));
            Curve found = slice.along(flow.map(Quantity.BED_CHANGE));
            Curve thesis = Curve.sample(0, 1.2, 60, ScourJet::bed);
            trial.between("the hole's depth, over the thesis's", found.min() / thesis.min(), 0.5, 2);
            trial.between(
                    "its deepest point's distance from the gate, over the thesis's",
                    found.scaled(1, -1).peak() / thesis.scaled(1, -1).peak(),
                    0.5,
                    2);
            trial.panel("The bed", "x, m", "z, m")
                    .measured("the thesis's", thesis)
                    .line("Thalweg", found);
            trial.panel("Deepest scour", "hours", "m").line("Thalweg", history.curve());
        }
    }
}
