package org.thalweg.cases.flows;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.io.IOException;
import org.thalweg.cases.Curve;
import org.thalweg.cases.Figures;
import org.thalweg.cases.SampledField;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Closing;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Inlet;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Table;

/** The jet from under a gate, over the hole that it has scoured. */
final class ScourJet implements Validation {
    static final double OPENING = 0.051;
    static final double SPEED = 0.55;
    static final double TAILWATER = 0.067;
    private static final double HOLE = 1.2;
    static final double LENGTH = 1.6;

    /** k and epsilon in the opening, as the thesis has them. */
    static final double ENERGY = 1.4e-3 * SPEED * SPEED;

    static final double DISSIPATION = 2.2e-5 * SPEED * SPEED * SPEED / OPENING;

    @Override
    public String peer() {
        return FittedJet.PROGRAM;
    }

    @Override
    public About about() {
        return new About("scour-jet", "A jet over a scoured bed, k-epsilon", Cost.SLOW, "", """
                The case of Guven's thesis: 0.55 m/s from a gate 0.051 m open, under 0.067 m of tailwater, over a smooth hole
                1.2 m long, on cells of 5 x 2 mm. The mean is from 15 to 20 s. The first bands hold the thesis's findings, which are
                qualitative: its k is greatest at the gate, and in the hole it peaks just under the original bed. Profiles at
                0.1, 0.35, 0.7 and 1.1 m are compared with those of OpenFOAM's simpleFoam, run here with standard k-epsilon on
                a fitted grid of 160 x 30 cells under a rigid lid.""");
    }

    static double bed(double distance) {
        double x = Math.min(HOLE, distance);
        return 0.00086 + x * (-0.537 + x * (1.205 + x * (-0.93 + 0.25 * x)));
    }

    @Override
    public void run(Trial trial) throws IOException {
        Slice slice = Slice.of(0, LENGTH, trial.pick(0.005, 0.01), Layers.uniform(trial.pick(0.002, 0.004)));
        Inlet gate = new Inlet(0, Inlet.Eddies.NONE, 0, OPENING, null, Table.constant(0));
        Setup setup = slice.over(ScourJet::bed)
                .physics(ClosureChoice.K_EPSILON.physics(0))
                .closing(new Closing(Closing.Form.STANDARD, 0, ENERGY, DISSIPATION))
                .start(slice.start(x -> TAILWATER, x -> SPEED * OPENING / (TAILWATER - bed(x))))
                .add(new Inflow("gate", slice.across(0), Table.constant(SPEED * OPENING * slice.width()), gate))
                .add(new Outflow("tail", slice.across(LENGTH), new Outflow.Level(Table.constant(TAILWATER))))
                .averageFrom(15)
                .build();
        try (ValidationFlow flow = trial.start(setup)) {
            flow.advanceTo(20);
            SampledField u = flow.fields(Product.MEAN).get(Quantity.U);
            SampledField.Group now = flow.fields(Product.VOLUME);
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
            trial.between(
                    "k peaks over the deepest point at this share of the hole's depth",
                    slice.column(now.get(Quantity.K), deepest, bed.min(), TAILWATER)
                                    .peak()
                            / bed.min(),
                    0,
                    1);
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
            compare(trial, slice, u);
            trial.panel("Along the hole", "x, m", "")
                    .line("peak u / jet", peak)
                    .line("20 peak k / jet^2", energy.scaled(1, 20));
        }
    }

    private static void compare(Trial trial, Slice slice, SampledField u) throws IOException {
        FittedJet peer = FittedJet.solve();
        for (double x : new double[] {0.105, 0.355, 0.705, 1.105}) {
            Curve ours = slice.column(u, x, bed(x), TAILWATER);
            Curve theirs = peer.profile(x);
            trial.within(
                    "u off OpenFOAM's at " + Figures.digits(x) + " m, worst, % of the jet",
                    100 * theirs.map((z, speed) -> ours.at(z) - speed).extreme() / SPEED,
                    12);
            trial.panel("Velocity at " + Figures.digits(x) + " m", "u, m/s", "z, m")
                    .measured("OpenFOAM", theirs.transposed())
                    .line("Thalweg", ours.transposed());
        }
    }
}
