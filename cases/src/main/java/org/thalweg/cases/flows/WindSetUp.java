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
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Table;

/** Wind piles water up until the surface's slope bears its stress: slope = stress / (rho g h). */
final class WindSetUp implements Validation {
    private static final double LENGTH = 2000;
    private static final double DEPTH = 2;
    private static final double STRESS = 0.1;

    @Override
    public About about() {
        return new About("wind", "Wind set-up", Cost.QUICK, "", """
                A stress of 0.1 Pa rises over one period of the seiche on a closed basin 2 km long and 2 m deep, whose bed
                has no friction. The slope of the middle half is averaged over the next period.""");
    }

    @Override
    public void run(Trial trial) {
        double seiche = 2 * LENGTH / Math.sqrt(GRAVITY * DEPTH);
        double expected = STRESS / (Physics.DENSITY * GRAVITY * DEPTH);
        Panel panel = trial.panel("The surface", "x, m", "mm")
                .reference("closed form", Curve.sample(0, LENGTH, 2, x -> 1000 * expected * (x - LENGTH / 2)));
        for (ClosureChoice model : List.of(ClosureChoice.LES, ClosureChoice.FLAT)) {
            Slice slice = Slice.of(0, LENGTH, LENGTH / 50, model.layers(DEPTH / 8));
            Setup setup = slice.over(x -> -DEPTH)
                    .bedRoughness(Roughness.SLIP)
                    .forces(SingleForce.wind(new Table(new double[] {0, seiche}, new double[] {0, STRESS})))
                    .start(Start.still(new Raster.Constant(0)))
                    .averageFrom(seiche)
                    .build();
            try (ValidationFlow flow = trial.start(setup)) {
                flow.advanceTo(2 * seiche);
                Curve level = slice.along(flow.fields(Product.MEAN).get(Quantity.LEVEL));
                trial.percentOff(
                        model.name() + ": slope",
                        level.between(LENGTH / 4, 3 * LENGTH / 4).slope(),
                        expected,
                        3);
                panel.line(model.name(), level.scaled(1, 1000));
            }
        }
    }
}
