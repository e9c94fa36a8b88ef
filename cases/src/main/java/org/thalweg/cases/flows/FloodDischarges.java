package org.thalweg.cases.flows;

import java.util.Arrays;
import org.thalweg.cases.Curve;
import org.thalweg.cases.validate.Trial;
import org.thalweg.solver.result.Readings;
import org.thalweg.solver.setup.Setup;

/** The discharges of a river whose last boundary is an outflow with a rating, and whose first probe lies beside it. */
final class FloodDischarges {
    private final Setup setup;
    private final Curve.Trace inflow = new Curve.Trace();
    private final Curve.Trace outflow = new Curve.Trace();
    private final Curve.Trace level = new Curve.Trace();

    FloodDischarges(Setup setup) {
        this.setup = setup;
    }

    void add(Readings now) {
        int inflows = setup.inflows().size();
        inflow.add(
                now.time(), Arrays.stream(now.boundaryDischarge(), 0, inflows).sum());
        outflow.add(now.time(), -now.boundaryDischarge()[inflows]);
        level.add(now.time(), now.probeLevel()[0]);
    }

    /** Draws the flood, and gives the level's departure from the rating against time, m. */
    Curve offRating(Trial trial) {
        Curve out = outflow.curve();
        Curve rated =
                out.map((time, discharge) -> setup.outflows().get(0).control().highestLevel(discharge));
        trial.report("peak outflow, m3/s", out.max());
        trial.panel("Discharge", "time, s", "m3/s")
                .reference("inflow", inflow.curve())
                .line("outflow", out);
        trial.panel("Level beside the outflow", "time, s", "m")
                .reference("rating", rated)
                .line("Thalweg", level.curve());
        return level.curve().minus(rated);
    }
}
