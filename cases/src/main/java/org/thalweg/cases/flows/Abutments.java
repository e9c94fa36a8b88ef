package org.thalweg.cases.flows;

import org.thalweg.cases.Curve;
import org.thalweg.cases.SampledField;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Table;

/** The jet between two square abutments that halve a channel. */
record Abutments(ClosureChoice model) implements Validation {
    private static final double WIDTH = 20;
    private static final double GAP = 10;
    private static final double FACE = 24;
    private static final double LENGTH = 70;
    private static final double DISCHARGE = 32;

    @Override
    public About about() {
        return model.layered()
                ? new About("abutments", "The jet between square abutments", Cost.QUICK, "", """
                Abutments 4 m long leave 10 m of a channel 20 m wide, in which 32 m3/s flow 2 m deep. The cells are 1 x 1 x 0.33 m,
                and the mean is from 60 to 100 s. The contraction is the discharge over the gap's width and the greatest product of
                depth and speed on the axis. Von Mises (1917) found 0.64 for a plane jet, and bridge openings give up to 0.70.""")
                : new About(
                        "abutments" + model.suffix(),
                        "The same in one layer",
                        Cost.QUICK,
                        "",
                        "As `abutments`, depth-averaged.");
    }

    @Override
    public void run(Trial trial) {
        Grid grid = new Grid(
                Axis.uniform(0, 1, (int) LENGTH, false), Axis.uniform(0, 1, (int) WIDTH, false), model.layers(0.33));
        Raster bed = Raster.of(
                grid, (x, y) -> x > FACE && x < FACE + 4 && Math.abs(y - WIDTH / 2) > GAP / 2 ? Double.NaN : 0);
        Setup setup = Setup.on(grid, bed)
                .bedRoughness(Roughness.manning(0.025))
                .add(new Inflow("inflow", Line.of(0, 0, 0, WIDTH), Table.constant(DISCHARGE)))
                .add(new Outflow("tail", Line.of(LENGTH, 0, LENGTH, WIDTH), new Outflow.Level(Table.constant(2))))
                .averageFrom(60)
                .build();
        try (ValidationFlow flow = trial.start(setup)) {
            flow.advanceTo(100);
            SampledField.Group mean = flow.fields(Product.MEAN);
            int axis = (int) WIDTH / 2;
            Curve depth = Curve.of(
                    grid.x().cells(),
                    grid.x()::centre,
                    i -> mean.get(Quantity.DEPTH).at(i, axis));
            Curve speed = Curve.of(
                    grid.x().cells(),
                    grid.x()::centre,
                    i -> mean.get(Quantity.UBAR).at(i, axis));
            trial.between(
                    "contraction",
                    DISCHARGE / GAP / speed.map((x, u) -> u * depth.at(x)).max(),
                    0.6,
                    0.7);
            trial.report("the jet's speed, m/s", speed.max());
            trial.report("the level 10 m upstream over the tailwater, m", depth.at(FACE - 10) - 2);
            trial.panel("Along the axis", "x, m", "speed, m/s").line("Thalweg", speed);
        }
    }
}
