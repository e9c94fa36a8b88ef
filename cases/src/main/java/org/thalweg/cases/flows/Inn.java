package org.thalweg.cases.flows;

import java.io.IOException;
import org.thalweg.cases.Bundled;
import org.thalweg.cases.Curve;
import org.thalweg.cases.Measurements;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Probe;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Table;

/** A flood over the sills of a surveyed meander. The hydrograph's second 15,000 is time zero. */
final class Inn implements Validation {
    private static final String DATA = "inn";
    private static final double FIRST = 15_000;
    private static final double END = 10_000;

    @Override
    public About about() {
        return new About(DATA, "A flood on the Inn", Cost.SLOW, DATA, """
                Three kilometres of the Inn in Bavaria, with the teaching hydrograph and rating curve of Sebastian Schwindt:
                35 to 1,130 m3/s and back in 10,000 s, on cells of 4 x 4 x 0.4 m with the automatic step. There are no
                observations. The level in the column beside the outflow is compared with the rating of the discharge that
                leaves, every 20 s.""");
    }

    @Override
    public void run(Trial trial) throws IOException {
        double dx = trial.pick(4.0, 12.0);
        Setup low = Bundled.read(DATA, "grid.dx=" + dx, "grid.dz=" + trial.pick(0.4, 1.0))
                .setup();
        Curve hydrograph = Measurements.read(DATA, "inflows.liq", 2).curve(0, 1).mapX(time -> time - FIRST);
        Curve rating = Measurements.read(DATA, "ratingcurve.txt", 2).curve(1, 0);
        Setup setup = Setup.on(low.grid(), low.bed())
                .survey(low.survey())
                .bedRoughness(low.bedRoughness())
                .add(new Inflow("upstream", low.inflows().get(0).line(), new Table(hydrograph.x(), hydrograph.y())))
                .add(new Outflow(
                        "downstream",
                        low.outflows().get(0).line(),
                        new Outflow.Rating(new Table(rating.x(), rating.y()))))
                .add(new Probe("outflow", new Point(316_904.5 - dx, 5_346_018.6)))
                .build();
        FloodDischarges flood = new FloodDischarges(setup);
        try (ValidationFlow flow = trial.start(setup)) {
            flow.watch(END, 20, () -> flood.add(flow.readings()));
        }
        Curve off = flood.offRating(trial);
        trial.within("level off the rating, worst, m", off.extreme(), 0.03);
        trial.report("level off the rating, RMS, m", off.rms());
    }
}
