package org.thalweg.cases.flows;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import org.thalweg.cases.Curve;
import org.thalweg.cases.SampledField;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Table;
import org.thalweg.solver.setup.Tracer;

/** A fresh basin that opens, at y = 0, onto a salt channel. */
final class Harbour implements Validation {
    private static final double LENGTH = 4000;
    private static final double SIDE = 300;
    private static final double DEPTH = 10;

    @Override
    public About about() {
        return new About("harbour", "Density exchange at a harbour mouth, HLES in 3D", Cost.SLOW, "", """
                A made-up basin of 300 x 300 m, 5 kg/m3 lighter than the channel beside it, all 10 m deep, on cells of
                25 x 25 x 1 m. The channel is 4 km long and closed, so that all salt can be counted; a seiche of 0.3 m stands
                for the tide and reverses the current past the mouth. The mean is over its first period.""");
    }

    @Override
    public void run(Trial trial) {
        double dx = trial.pick(25.0, 50.0);
        double dz = trial.pick(1.0, 2.0);
        Grid grid = new Grid(
                Axis.uniform(-LENGTH / 2, dx, (int) (LENGTH / dx), false),
                Axis.uniform(-SIDE, dx, (int) (2 * SIDE / dx), false),
                Layers.uniform(dz));
        Setup setup = Setup.on(grid, Raster.of(grid, (x, y) -> y < 0 || Math.abs(x) < SIDE / 2 ? -DEPTH : Double.NaN))
                .bedRoughness(Roughness.manning(0.022))
                .physics(new ClosureChoice(Physics.Turbulence.HLES, true).physics(0))
                .tracer(new Tracer(Raster.of(grid, (x, y) -> y < 0 ? 1 : 0), Table.constant(0), 0.005, 0, 0))
                .start(Start.still(Raster.of(grid, (x, y) -> 0.3 * StrictMath.sin(Math.PI * x / LENGTH))))
                .averageFrom(0)
                .build();
        try (ValidationFlow flow = trial.start(setup)) {
            TracerBudget first = TracerBudget.of(flow, setup);
            flow.advanceTo(2 * LENGTH / Math.sqrt(GRAVITY * DEPTH));
            SampledField v = flow.fields(Product.MEAN).get(Quantity.V);
            int layers = (int) (DEPTH / dz);
            int mouth = grid.y().cellAt(dx / 2);
            double scale = 0.5 * Math.sqrt(GRAVITY * 0.005 * DEPTH);
            Curve inward =
                    Curve.of(layers, n -> grid.layers().centre(n - layers), n -> v.alongX(mouth, n - layers) / scale);
            trial.between(
                    "inflow in the lowest third, over sqrt(g' H) / 2",
                    inward.between(-DEPTH, -2 * DEPTH / 3).mean(),
                    0.2,
                    1.2);
            trial.between(
                    "outflow in the highest third, over the same",
                    -inward.between(-DEPTH / 3, 0).mean(),
                    0.2,
                    1.2);
            first.score(trial, TracerBudget.of(flow, setup));
            trial.panel("Mean flow into the basin", "v over sqrt(g' H) / 2", "z, m")
                    .line("Thalweg", inward.transposed());
        }
    }
}
