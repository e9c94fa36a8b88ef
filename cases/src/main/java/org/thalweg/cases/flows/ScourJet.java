package org.thalweg.cases.flows;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import org.thalweg.cases.Curve;
import org.thalweg.cases.Field;
import org.thalweg.cases.validate.Flow;
import org.thalweg.cases.validate.Panel;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Inlet;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Table;

/** The jet from under a gate, over the hole that it has scoured. */
final class ScourJet implements Validation {
    private static final double OPENING = 0.051;
    private static final double SPEED = 0.55;
    private static final double TAILWATER = 0.067;
    private static final double HOLE = 1.2;
    private static final double LENGTH = 1.6;

    @Override
    public About about() {
        return new About("scour-jet", "A jet over a scoured bed, k-epsilon", Cost.SLOW, "", """
                The case of Guven's thesis: 0.55 m/s from a gate 0.051 m open, under 0.067 m of tailwater, over a smooth hole
                1.2 m long, on cells of 10 x 4 mm. The mean is from 20 to 30 s. The bands hold the thesis's findings, which are
                qualitative; no measured or independently computed profile is compared.""");
    }

    private static double bed(double distance) {
        double x = Math.min(HOLE, distance);
        return 0.00086 + x * (-0.537 + x * (1.205 + x * (-0.93 + 0.25 * x)));
    }

    @Override
    public void run(Trial trial) {
        Slice slice = Slice.of(0, LENGTH, trial.pick(0.01, 0.02), Layers.uniform(trial.pick(0.004, 0.008)));
        Inlet gate = new Inlet(0, Inlet.Eddies.NONE, 0, OPENING, null, Table.constant(0));
        Setup setup = slice.over(ScourJet::bed)
                .physics(Model.K_EPSILON.physics(0))
                .start(slice.start(x -> TAILWATER, x -> SPEED * OPENING / (TAILWATER - bed(x))))
                .add(new Inflow("gate", slice.across(0), Table.constant(SPEED * OPENING * slice.width()), gate))
                .add(new Outflow("tail", slice.across(LENGTH), new Outflow.Level(Table.constant(TAILWATER))))
                .averageFrom(20)
                .build();
        try (Flow flow = trial.start(setup)) {
            flow.advanceTo(30);
            Field u = flow.fields(Product.MEAN).get(Quantity.U);
            Field.Group now = flow.fields(Product.VOLUME);
            Curve bed = Curve.sample(0.025, HOLE, 48, ScourJet::bed);
            Curve peak = bed.map((x, z) -> slice.column(u, x, z, TAILWATER).max() / SPEED);
            Curve energy = bed.map(
                    (x, z) -> slice.column(now.get(Quantity.K), x, z, TAILWATER).max() / (SPEED * SPEED));
            Curve pressure = bed.map((x, z) -> 100
                    * slice.column(now.get(Quantity.P), x, z, TAILWATER).extreme()
                    / (Physics.DENSITY * GRAVITY * (TAILWATER - z)));
            double deepest = bed.scaled(1, -1).peak();
            trial.atMost("peak velocity at the deepest point, over the jet's", peak.at(deepest), 0.95);
            trial.report(
                    "the least peak velocity lies past that point by, m",
                    peak.scaled(1, -1).peak() - deepest);
            trial.atLeast("peak velocity at the hole's end, over the least", peak.at(HOLE) / peak.min(), 1.05);
            trial.atLeast(
                    "the hole's depth where k is greatest, over its deepest", bed.at(energy.peak()) / bed.min(), 0.5);
            trial.within(
                    "pressure off hydrostatic past 20 openings, %",
                    pressure.between(20 * OPENING, HOLE).extreme(), 2);
            trial.report(
                    "the strongest reverse flow, % of the jet",
                    100
                            * Math.max(
                                    0,
                                    -bed.map((x, z) -> slice.column(u, x, z, TAILWATER)
                                                    .min())
                                            .min())
                            / SPEED);
            Panel profiles = trial.panel("Velocity", "u, m/s", "z, m");
            for (double x : new double[] {0.1, 0.35, 0.7, 1.1}) {
                profiles.line(x + " m", slice.column(u, x, bed(x), TAILWATER).transposed());
            }
            trial.panel("Along the hole", "x, m", "")
                    .line("peak u / jet", peak)
                    .line("20 peak k / jet^2", energy.scaled(1, 20));
        }
    }
}
