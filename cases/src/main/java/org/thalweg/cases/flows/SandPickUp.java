package org.thalweg.cases.flows;

import org.thalweg.cases.Curve;
import org.thalweg.cases.Figures;
import org.thalweg.cases.Measurements;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Grains;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.setup.Table;

/** Clear water that reaches a bed of sand. */
final class SandPickUp implements Validation {
    private static final String DATA = "sand-pick-up";

    @Override
    public About about() {
        return new About(DATA, "Clear water picking up sand", Cost.QUICK, DATA, """
                A test of Delft Hydraulics (van Rijn 1986, J. Hydraul. Eng. 112): 0.67 m/s, 0.25 m deep, runs from a rigid bed onto
                a held one with a d50 of 0.23 mm, a d90 of 0.32 mm and a roughness of 0.01 m, at 9 degrees. The suspended grains
                settle at 0.022 m/s. The suspended load was measured at four places.""");
    }

    @Override
    public void run(Trial trial) {
        SandFlume flume = SandFlume.of(-2, 12, 0.25, 0.67, 0.01, 1.35e-6);
        Slice slice = flume.slice();
        Sediment sand = Sediment.of(new Grains(0.00023, 0.00032, 2650, 0.4, 32, 0.022))
                .withThickness(slice.raster(x -> x > 0 ? 0.1 : 0))
                .withFeed(Table.constant(0))
                .accelerated(0, 0);
        try (ValidationFlow flow =
                trial.start(flume.over(x -> 0, ClosureChoice.LES).sediment(sand).build())) {
            flow.advanceTo(60);
            Curve found = slice.along(flow.map(Quantity.SUSPENDED_LOAD_X));
            Curve measured = Measurements.read(DATA, "load.csv", 4).curve(0, 3);
            for (double x : measured.x()) {
                trial.percentOff("load at " + Figures.digits(x) + " m", found.at(x), measured.at(x), 30);
            }
            trial.panel("Suspended load", "x, m", "kg/s/m")
                    .measured("measured", measured)
                    .line("Thalweg", found);
        }
    }
}
