package org.thalweg.cases.bench;

import java.io.IOException;
import org.thalweg.cases.Bundled;
import org.thalweg.cases.Measurements;
import org.thalweg.cases.SampledField;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.casefile.Schedule;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;

/**
 * A bundled river without averaging, whose automatic start has been found once for all the runs that follow.
 *
 * @param end the simulated seconds of the whole case
 * @param step the length of the first step, s
 */
record River(String title, Setup setup, double end, double step) {
    /** The Green River where it is wanted and {@code THALWEG_DATA} holds it, and otherwise the bend. */
    static River start(Pace pace) throws IOException {
        Case study = pace.survey() && Measurements.holds("green-river")
                ? Bundled.read("green-river")
                : Bundled.read("river-bend", "grid.dx=" + pace.bendSpacing());
        Setup setup = study.setup();
        try (Contestant first = new Contestant(setup, Hardware.cores())) {
            SampledField.Group maps = SampledField.gather(first.simulation(), setup.grid(), Product.MAPS);
            Start.Water water = new Start.Water(
                    maps.get(Quantity.LEVEL).raster(),
                    maps.get(Quantity.UBAR).raster(),
                    maps.get(Quantity.VBAR).raster());
            Start start = new Start(water, setup.start().noise(), setup.start().seed());
            first.warmUp(pace.warmUpSteps() / 4);
            return new River(
                    study.title(),
                    setup.toBuilder()
                            .start(start)
                            .averageFrom(Double.POSITIVE_INFINITY)
                            .build(),
                    study.schedule().end(),
                    first.simulation().nextStep(Contestant.FAR));
        }
    }

    /** The first seconds of the run, with the output intervals that the whole of it has by default. */
    Schedule first(double seconds) {
        Schedule whole = Schedule.until(end);
        return new Schedule(
                seconds,
                null,
                whole.mapsEvery(),
                whole.seriesEvery(),
                whole.volumesEvery(),
                seconds,
                whole.checkpointEvery());
    }
}
