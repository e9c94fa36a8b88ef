package org.thalweg.cases.flows;

import org.thalweg.cases.Curve;
import org.thalweg.cases.SampledField;
import org.thalweg.cases.validate.Arrows;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Forces;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Table;

/** A row of groynes on the bank at y = 0. */
final class Groynes implements Validation {
    private static final int FIELDS = 4;
    private static final double SPACING = 1.5;
    private static final double REACH = 1;
    private static final double WIDTH = 3;
    private static final double DEPTH = 0.1;
    private static final double SPEED = 0.3;

    @Override
    public About about() {
        return new About("groynes", "Groyne fields, HLES", Cost.SLOW, "", """
                Four groynes, 1 m long and 1.5 m apart, in a smooth, periodic flume 3 m wide and 0.1 m deep that carries
                0.06 m3/s, on cells of 0.05 m. The mean is from 100 to 250 s. No measurements are compared: the bands ask for a
                return flow along the bank of every field, and for eddies along the line of the tips.""");
    }

    @Override
    public void run(Trial trial) {
        double dx = trial.pick(0.05, 0.1);
        Grid grid = new Grid(
                Axis.uniform(0, dx, (int) Math.round(FIELDS * SPACING / dx), true),
                Axis.uniform(0, dx, (int) Math.round(WIDTH / dx), false),
                Layers.single());
        Table calm = Table.constant(0);
        Start.Water water = new Start.Water(
                new Raster.Constant(DEPTH), Raster.of(grid, (x, y) -> y > REACH ? SPEED : 0), new Raster.Constant(0));
        Setup setup = Setup.on(grid, Raster.of(grid, (x, y) -> y < REACH && x % SPACING < 0.1 ? Double.NaN : 0))
                .physics(ClosureChoice.HLES.physics(0))
                .forces(new Forces(calm, calm, 0, 0, SPEED * DEPTH * (WIDTH - REACH), null))
                .start(new Start(water, 0.05, 1))
                .averageFrom(100)
                .build();
        try (ValidationFlow flow = trial.start(setup)) {
            flow.advanceTo(250);
            SampledField.Group means = flow.fields(Product.MEAN);
            SampledField u = means.get(Quantity.UBAR);
            Curve back = Curve.of(FIELDS, n -> n, n -> -u.near((n + 0.55) * SPACING, 0.15, 0));
            Curve eddies = Curve.of(
                    FIELDS, n -> n, n -> Math.sqrt(means.get(Quantity.VV).near((n + 0.55) * SPACING, REACH, 0)));
            trial.atLeast("return flow in the weakest field, % of the stream", 100 * back.min() / SPEED, 5);
            trial.atLeast("v rms between the tips, the least, % of the stream", 100 * eddies.min() / SPEED, 1);
            Arrows arrows = new Arrows();
            for (double x = 0.16; x < 2 * SPACING; x += 0.15) {
                for (double y = 0.06; y < 1.5 * REACH; y += 0.1) {
                    arrows.add(
                            x,
                            y,
                            0.7 * u.near(x, y, 0),
                            0.7 * means.get(Quantity.VBAR).near(x, y, 0));
                }
            }
            trial.panel("Mean flow in two fields", "x, m", "y, m").line("0.7 s of travel", arrows.curve());
        }
    }
}
