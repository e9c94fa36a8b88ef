package org.thalweg.cases.flows;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import org.thalweg.cases.Curve;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Readings;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Table;

/** A long wave in a closed channel, forced at its mouth: level = a cos(k x) cos(w t) / cos(k L), x from the head. */
final class StandingTide implements Validation {
    private static final double LENGTH = 20_000;
    private static final double DEPTH = 10;
    private static final double AMPLITUDE = 0.05;
    private static final double PERIOD = 14_400;
    private static final int PERIODS = 3;

    @Override
    public About about() {
        return new About("tide", "A standing tide", Cost.QUICK, "", """
                A frictionless channel 20 km long and 10 m deep, in 100 x 5 cells, is closed at its head. At its mouth the
                level follows a tide of 0.05 m and 4 hours, so the flow there reverses. It starts from linear theory's
                solution, and the amplitudes over three periods are compared with that theory.""");
    }

    @Override
    public void run(Trial trial) {
        double omega = 2 * Math.PI / PERIOD;
        double celerity = Math.sqrt(GRAVITY * DEPTH);
        double k = omega / celerity;
        double head = AMPLITUDE / StrictMath.cos(k * LENGTH);
        Curve tide = Curve.sample(0, PERIODS * PERIOD, 200 * PERIODS + 1, t -> AMPLITUDE * StrictMath.cos(omega * t));
        Slice slice = Slice.of(0, LENGTH, LENGTH / 100, Layers.uniform(DEPTH / 5));
        Setup setup = slice.over(x -> -DEPTH)
                .bedRoughness(Roughness.SLIP)
                .start(slice.start(x -> head * StrictMath.cos(k * x), x -> 0))
                .add(new Outflow("mouth", slice.across(LENGTH), new Outflow.Level(new Table(tide.x(), tide.y()))))
                .add(slice.probe(0.001 * LENGTH))
                .build();
        Curve.Trace level = new Curve.Trace();
        Curve.Trace discharge = new Curve.Trace();
        try (ValidationFlow flow = trial.start(setup)) {
            for (int n = 1; n <= 48 * PERIODS; n++) {
                flow.advanceTo(n * PERIOD / 48);
                Readings now = flow.readings();
                level.add(now.time(), now.probeLevel()[0]);
                discharge.add(now.time(), now.boundaryDischarge()[0] / slice.width());
            }
        }
        trial.percentOff("amplitude at the head, m", level.curve().amplitude(PERIOD), head, 3);
        trial.percentOff(
                "amplitude of the flow at the mouth, m2/s",
                discharge.curve().amplitude(PERIOD),
                head * celerity * StrictMath.sin(k * LENGTH),
                3);
        trial.panel("Level at the head", "time, h", "m")
                .reference("theory", tide.scaled(1 / 3600.0, head / AMPLITUDE))
                .dots("Thalweg", level.curve().scaled(1 / 3600.0, 1));
    }
}
