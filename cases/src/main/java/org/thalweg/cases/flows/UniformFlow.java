package org.thalweg.cases.flows;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.List;
import org.thalweg.cases.Curve;
import org.thalweg.cases.SampledField;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;

/** Endless uniform flow under each closure. */
final class UniformFlow implements Validation {
    private static final double DEPTH = 2;
    private static final double SLOPE = 1e-3;
    private static final double MANNING = 0.03;
    private static final double SAND = 0.05;

    @Override
    public About about() {
        return new About("uniform-flow", "Uniform flow under each closure", Cost.QUICK, "", """
                Water 2 m deep, periodic both ways on cells of 2 x 2 x 0.15 m, runs down a slope of 1:1000 with Manning's n of
                0.03, along the grid and at 30 degrees to it. It starts a fifth too slow. The score is the depth over the normal
                depth of the discharge at which it settles. Over sand of 0.05 m, the profile of k-epsilon is compared with the
                log law, above the lowest cell.""");
    }

    @Override
    public void run(Trial trial) {
        double manning = StrictMath.pow(DEPTH, 2.0 / 3) * Math.sqrt(SLOPE) / MANNING;
        for (ClosureChoice model : List.of(
                ClosureChoice.LES,
                ClosureChoice.FLAT,
                ClosureChoice.HLES,
                new ClosureChoice(Physics.Turbulence.HLES, true),
                ClosureChoice.SDS,
                ClosureChoice.K_EPSILON)) {
            for (int degrees : new int[] {0, 30}) {
                try (ValidationFlow flow =
                        settle(trial, model, Roughness.manning(MANNING), Math.toRadians(degrees), 0.8 * manning)) {
                    double speed = StrictMath.hypot(
                            flow.map(Quantity.UBAR).layerMean(0),
                            flow.map(Quantity.VBAR).layerMean(0));
                    trial.within(
                            model.name() + " at " + degrees + " degrees: % off normal depth",
                            100 * (StrictMath.pow(manning / speed, 0.6) - 1),
                            3);
                }
            }
        }
        try (ValidationFlow flow = settle(trial, ClosureChoice.K_EPSILON, Roughness.sand(SAND), 0, 2)) {
            SampledField u = flow.fields(Product.VOLUME).get(Quantity.U);
            Curve profile =
                    Curve.of(12, k -> 0.15 * (k + 1.5), k -> u.layerMean(k + 1) / Math.sqrt(GRAVITY * DEPTH * SLOPE));
            Curve law = profile.map((z, value) -> 2.5 * StrictMath.log(z / SAND) + 8.5);
            trial.within(
                    "k-epsilon: velocity off the log law, worst, %",
                    profile.percentOff(law).extreme(), 5);
            trial.panel("Velocity over sand", "z, m", "u / u*")
                    .logarithmicX()
                    .reference("log law", law)
                    .line("k-epsilon", profile);
        }
    }

    private static ValidationFlow settle(Trial trial, ClosureChoice model, Roughness bed, double angle, double speed) {
        Grid grid = new Grid(Axis.uniform(0, 2, 8, true), Axis.uniform(0, 2, 8, true), model.layers(0.15));
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        Start.Water water = new Start.Water(
                new Raster.Constant(DEPTH), new Raster.Constant(speed * cos), new Raster.Constant(speed * sin));
        ValidationFlow flow = trial.start(Setup.on(grid, new Raster.Constant(0))
                .bedRoughness(bed)
                .physics(new Physics(model.closure(), 1e-6, SLOPE * cos, SLOPE * sin))
                .start(new Start(water, 0, 1))
                .build());
        flow.advanceTo(600);
        return flow;
    }
}
