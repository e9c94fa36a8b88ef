package org.thalweg.cases.flows;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.List;
import org.thalweg.cases.Curve;
import org.thalweg.cases.validate.Panel;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;

/** Uniform flow in which vegetation bears the water's weight: g S h = the integral of Cd a u^2 / 2. */
final class VegetatedChannel implements Validation {
    private static final double DEPTH = 0.5;
    private static final double SLOPE = 1e-3;
    private static final double DENSITY = 2;
    private static final double DRAG = 1.2;
    private static final double THICKNESS = 0.025;

    @Override
    public About about() {
        return new About("vegetation", "Flow through stems", Cost.QUICK, "", """
                Water 0.5 m deep runs down a frictionless slope of 1:1000 through stems of 2 m2/m3 with a drag coefficient of
                1.2. Where they stand out of it, the speed must be sqrt(2 g S / (Cd a)). Where they are half as high as the
                water, their drag, from the computed profile, must bear its whole weight.""");
    }

    @Override
    public void run(Trial trial) {
        double speed = Math.sqrt(2 * GRAVITY * SLOPE / (DRAG * DENSITY));
        for (ClosureChoice model : List.of(ClosureChoice.LES, ClosureChoice.FLAT)) {
            trial.percentOff(
                    model.name() + ": emergent, speed, m/s",
                    profile(trial, model, 2 * DEPTH, 60).mean(),
                    speed,
                    3);
        }
        Panel panel = trial.panel("Submerged stems", "u, m/s", "z, m");
        for (ClosureChoice model : List.of(ClosureChoice.LES, ClosureChoice.K_EPSILON)) {
            Curve profile = profile(trial, model, DEPTH / 2, 400);
            double drag = profile.between(0, DEPTH / 2)
                            .map((z, u) -> 0.5 * DRAG * DENSITY * u * u)
                            .mean()
                    * DEPTH
                    / 2;
            trial.percentOff(
                    model.name() + ": submerged, drag, m2/s2",
                    drag,
                    GRAVITY * SLOPE * DEPTH,
                    model.equals(ClosureChoice.LES) ? 3 : Double.POSITIVE_INFINITY);
            panel.line(model.name(), profile.transposed());
        }
    }

    private static Curve profile(Trial trial, ClosureChoice model, double height, double end) {
        Slice slice = Slice.periodic(0.5, model.layers(THICKNESS));
        Setup setup = slice.over(x -> 0)
                .bedRoughness(Roughness.SLIP)
                .physics(model.physics(SLOPE))
                .forces(SingleForce.stems(new Raster.Constant(height), new Raster.Constant(DENSITY), DRAG))
                .start(slice.start(x -> DEPTH, x -> 0.05))
                .build();
        try (ValidationFlow flow = trial.start(setup)) {
            flow.advanceTo(end);
            return model.layered()
                    ? slice.column(flow.fields(Product.VOLUME).get(Quantity.U), 0, 0, DEPTH - THICKNESS / 2)
                    : slice.along(flow.map(Quantity.UBAR));
        }
    }
}
