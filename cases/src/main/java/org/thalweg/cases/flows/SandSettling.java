package org.thalweg.cases.flows;

import org.thalweg.cases.Curve;
import org.thalweg.cases.Measurements;
import org.thalweg.cases.SampledField;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Grains;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.setup.Table;

/** Suspended sand over a bed that gives nothing back. */
final class SandSettling implements Validation {
    private static final String DATA = "sand-settling";

    @Override
    public About about() {
        return new About(DATA, "Sand settling through a perforated bed", Cost.QUICK, DATA, """
                Wang and Ribberink (1986, J. Hydraul. Res. 24): 0.558 m/s, 0.2155 m deep, with the roughness that gives their friction
                velocity of 0.034 m/s. The sand is 0.10 mm and settles at 0.007 m/s. The bed is held and has no sand of its own. The
                feed brings the depth mean that was measured 0.1 m into the reach, in Rouse's profile. The depth means
                downstream are compared with those of both runs.""");
    }

    @Override
    public void run(Trial trial) {
        SandFlume flume = SandFlume.of(0.1, 17, 0.2155, 0.558, 0.0027, 1.14e-6);
        Measurements means = Measurements.read(DATA, "depth_means.csv", 3);
        Curve measured = means.curve(1, 2);
        Curve unit = depthMeans(trial, flume);
        // Nothing is picked up, so the concentrations are in proportion to the feed.
        Curve found = unit.scaled(1, measured.between(0, 0.2).mean() / unit.y()[0]);
        Curve errors = measured.between(0.5, 17).map((x, value) -> 100 * (found.at(x) / value - 1));
        trial.within("depth-mean concentration, worst, % off", errors.extreme(), 20);
        trial.report("the same, RMS, %", errors.rms());
        trial.panel("Depth-mean concentration", "x, m", "mg/l")
                .measured("measured", measured)
                .line("Thalweg", found);
    }

    private static Curve depthMeans(Trial trial, SandFlume flume) {
        Slice slice = flume.slice();
        Sediment sand = Sediment.of(new Grains(0.0001, 0.00012, 2650, 0.4, 32, 0.007))
                .withLoads(Sediment.BedLoad.NONE, true)
                .withThickness(new Raster.Constant(0))
                .withFeed(Table.constant(0.14 * flume.speed() * flume.depth() * slice.width()))
                .accelerated(0, 0);
        try (ValidationFlow flow =
                trial.start(flume.over(x -> 0, ClosureChoice.LES).sediment(sand).build())) {
            flow.advanceTo(80);
            SampledField field = flow.fields(Product.VOLUME).get(Quantity.SEDIMENT_CONCENTRATION);
            return slice.depth(flow)
                    .map((x, depth) ->
                            slice.column(field, x, 0.001, 0.99 * flume.depth()).mean());
        }
    }
}
