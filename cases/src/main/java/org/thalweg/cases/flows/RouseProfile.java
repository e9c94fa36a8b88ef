package org.thalweg.cases.flows;

import static org.thalweg.solver.boundary.WallLaw.KAPPA;
import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.function.DoubleUnaryOperator;
import org.thalweg.cases.Curve;
import org.thalweg.cases.Figures;
import org.thalweg.cases.validate.Panel;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.boundary.WallLaw;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Grains;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.setup.Setup;

/** Sand in equilibrium with uniform flow. */
final class RouseProfile implements Validation {
    private static final double DEPTH = 1;
    private static final double FRICTION_VELOCITY = 0.05;

    @Override
    public About about() {
        return new About("rouse-profile", "Suspended sand in uniform flow", Cost.QUICK, "", """
                Periodic flow 1 m deep with a friction velocity of 0.05 m/s, over a held bed of 0.2 mm sand, on cells too wide for
                eddies. The fall velocity gives Rouse numbers of 0.5 and 1. The concentration between 0.1 and 0.9 of the depth is
                compared with Rouse's (1937) profile through the reference concentration of Smith and McLean (1977), with nothing
                fitted.""");
    }

    @Override
    public void run(Trial trial) {
        for (double number : new double[] {0.5, 1}) {
            Grains quartz = Grains.quartz(0.0002);
            double settling = number * KAPPA * FRICTION_VELOCITY;
            Grains grains = new Grains(
                    quartz.d50(), quartz.d90(), quartz.density(), quartz.porosity(), quartz.repose(), settling);
            double excess = FRICTION_VELOCITY * FRICTION_VELOCITY / (grains.reducedGravity() * grains.d50())
                    - grains.criticalShields(1e-6);
            double lifted = 0.0024 * excess / grains.criticalShields(1e-6);
            double low = grains.d50() * (26.3 * excess + 1.0 / 12);
            DoubleUnaryOperator rouse = z -> grains.density()
                    * 0.65
                    * lifted
                    / (1 + lifted)
                    * StrictMath.pow((DEPTH - z) / z * low / (DEPTH - low), number);
            Panel panel = trial.panel("Rouse number " + Figures.digits(number), "concentration, kg/m3", "z, m")
                    .logarithmicX()
                    .reference("Rouse", Curve.sample(0.05, 0.95, 60, rouse).transposed());
            for (int layers : new int[] {10, 40}) {
                Curve found = profile(trial, grains, layers).between(0.1, 0.9);
                trial.within(
                        "worst on " + layers + " layers at a Rouse number of " + Figures.digits(number) + ", % off",
                        found.map((z, value) -> 100 * (value / rouse.applyAsDouble(z) - 1))
                                .extreme(),
                        10);
                panel.dots(layers + " layers", found.transposed());
            }
        }
    }

    private static Curve profile(Trial trial, Grains grains, int layers) {
        Slice slice = Slice.periodic(2, Layers.uniform(DEPTH / layers));
        double speed = FRICTION_VELOCITY * WallLaw.sand((float) grains.roughness(), (float) DEPTH, 1.2f, 1e-6f);
        Setup setup = slice.over(x -> 0)
                .bedRoughness(Roughness.sand(grains.roughness()))
                .physics(ClosureChoice.LES.physics(FRICTION_VELOCITY * FRICTION_VELOCITY / (GRAVITY * DEPTH)))
                .start(slice.start(x -> DEPTH, x -> speed))
                .sediment(Sediment.of(grains).accelerated(0, 0))
                .build();
        try (ValidationFlow flow = trial.start(setup)) {
            flow.advanceTo(1000);
            return slice.column(flow.fields(Product.VOLUME).get(Quantity.SEDIMENT_CONCENTRATION), 1, 0, DEPTH);
        }
    }
}
