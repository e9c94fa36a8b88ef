package org.thalweg.cases.bench;

import java.io.IOException;
import org.thalweg.cases.Bundled;
import org.thalweg.cases.Measurements;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.casefile.Schedule;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;

/**
 * A bundled river with its defaults, averaged from the first step, whose automatic start has been found once for all the runs that follow.
 *
 * @param end the simulated seconds of the whole case
 * @param step the length of an early step, s
 * @param surveyed whether it is the Green River, which has measured levels
 */
record RiverCase(String title, Setup setup, double end, double step, boolean surveyed) {
    static final String DATA = "green-river";

    /** The Green River where it is wanted and {@code THALWEG_DATA} holds it, and otherwise the bend. */
    static RiverCase start(BenchmarkSettings settings) throws IOException {
        boolean surveyed = settings.survey() && Measurements.holds(DATA);
        Case study = surveyed ? Bundled.read(DATA) : Bundled.read("river-bend", "grid.dx=" + settings.bendSpacing());
        Setup setup = study.setup();
        try (TimedSimulation first = new TimedSimulation(setup, Hardware.cores())) {
            Start start = new Start(
                    first.water(setup.grid()),
                    setup.start().noise(),
                    setup.start().seed());
            first.warmUp(settings.warmUpSteps() / 4);
            return new RiverCase(
                    study.title(),
                    setup.toBuilder().start(start).averageFrom(0).build(),
                    study.schedule().end(),
                    first.simulation().nextStep(TimedSimulation.FAR),
                    surveyed);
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
                setup.averageFrom(),
                whole.checkpointEvery());
    }
}
