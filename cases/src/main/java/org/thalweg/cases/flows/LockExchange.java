package org.thalweg.cases.flows;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import org.thalweg.cases.Curve;
import org.thalweg.cases.SampledField;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Table;
import org.thalweg.solver.setup.Tracer;

/** Heavy water runs under light along the floor, and light over heavy along the surface. */
final class LockExchange implements Validation {
    private static final double LENGTH = 0.8;
    private static final double DEPTH = 0.1;
    private static final double REDUCED_GRAVITY = 0.01;

    /** Front speeds over sqrt(g' H) at a wall with and without friction (Haertel et al. 2000). */
    private static final double NO_SLIP = 0.406;

    private static final double FREE_SLIP = 0.477;

    @Override
    public About about() {
        return new About(
                "lock-exchange", "Lock exchange at a fixed step, and stratified water at rest", Cost.SLOW, "", """
                A tank of 0.8 x 0.1 m with g' = 0.01 m/s2, as a slice with cells of 2 x 1 mm. Surface waves
                play no part, so the step is fixed at 0.02 s, twenty times what they would allow. The fronts are timed from 0.15 to 0.3 m off the gate. The
                references are the direct simulation of Haertel et al. (2000, J. Fluid Mech.), as Fluidity's manual quotes
                it. In a second run, linearly stratified water rests for 1,000 steps over a bed that slopes through its layers.""");
    }

    @Override
    public void run(Trial trial) {
        double dz = trial.pick(0.001, 0.002);
        Slice slice = Slice.of(-LENGTH / 2, LENGTH / 2, 2 * dz, Layers.uniform(dz));
        Numerics usual = Numerics.DEFAULT;
        Setup setup = slice.over(x -> 0)
                .numerics(
                        new Numerics(usual.advection(), usual.pressure(), usual.tolerance(), usual.courant(), 20 * dz))
                .tracer(new Tracer(
                        slice.raster(x -> x < 0 ? 1 : 0), Table.constant(0), REDUCED_GRAVITY / GRAVITY, 0, 0))
                .start(Start.still(new Raster.Constant(DEPTH)))
                .build();
        Curve.Trace heavy = new Curve.Trace();
        Curve.Trace light = new Curve.Trace();
        try (ValidationFlow flow = trial.start(setup)) {
            TracerBudget first = TracerBudget.of(flow, setup);
            flow.watch(26, 0.25, () -> {
                SampledField salt = flow.fields(Product.VOLUME).get(Quantity.CONCENTRATION);
                Curve most = Curve.of(
                        slice.grid().x().cells(),
                        slice.grid().x()::centre,
                        i -> slice.column(salt, slice.grid().x().centre(i), 0, DEPTH)
                                .max());
                Curve least = most.map((x, c) -> slice.column(salt, x, 0, DEPTH).min());
                heavy.add(most.scaled(1, -1).firstRising(-0.5), flow.time());
                light.add(-least.scaled(1, -1).firstRising(-0.5), flow.time());
            });
            first.score(trial, TracerBudget.of(flow, setup));
        }
        double scale = Math.sqrt(REDUCED_GRAVITY * DEPTH);
        trial.percentOff(
                "Froude number at the floor",
                heavy.curve().between(0.15, 0.3).transposed().slope() / scale,
                NO_SLIP,
                6);
        trial.percentOff(
                "Froude number at the surface",
                light.curve().between(0.15, 0.3).transposed().slope() / scale,
                FREE_SLIP,
                6);
        trial.panel("The fronts", "time, s", "from the gate, m")
                .line("floor", heavy.curve().between(0, LENGTH).transposed())
                .line("surface", light.curve().between(0, LENGTH).transposed());
        trial.atMost("at rest over a slope: the fastest flow, m/s", resting(trial), 1e-5);
    }

    private static double resting(Trial trial) {
        Slice slice = Slice.of(0, 100, 2, Layers.uniform(0.25));
        Setup setup = slice.over(x -> -5 + 0.043 * x)
                .tracer(new Tracer(
                        new Raster.Constant(0), new Table(new double[] {-5, 0}, new double[] {30, 0}), 7.6e-4, 0, 0))
                .start(Start.still(new Raster.Constant(0)))
                .build();
        try (ValidationFlow flow = trial.start(setup)) {
            flow.step(1000);
            SampledField u = flow.fields(Product.VOLUME).get(Quantity.U);
            return Math.abs(
                    Curve.sample(1, 99, 50, x -> slice.column(u, x, -5, 0).extreme())
                            .extreme());
        }
    }
}
