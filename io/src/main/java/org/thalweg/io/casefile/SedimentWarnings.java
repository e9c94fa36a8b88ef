package org.thalweg.io.casefile;

import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Numbers;
import org.thalweg.solver.setup.Grains;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Table;

/** Warns of sediment that lies outside the range of its laws, or that the rest of its case does not suit. */
record SedimentWarnings(Sediment sediment, Findings findings) {
    /** The boundary between silt and sand, m. */
    private static final double FINEST_SAND = 0.063e-3;

    /** The sizes to which each law of the bed load was fitted or applied by its authors. */
    private static final Range VAN_RIJN = new Range(Dimension.LENGTH, 0.1e-3, 2e-3);

    private static final Range MEYER_PETER_MUELLER = new Range(Dimension.LENGTH, 0.4e-3, 29e-3);

    private static final Range USUAL_POROSITY = new Range(Dimension.NONE, 0.25, 0.55);
    private static final Range USUAL_REPOSE = new Range(Dimension.NONE, 25, 45);

    /** Of d90 to d50. */
    private static final double WIDEST_GRADING = 3;

    /** Coal and plastics are lighter than this, kg/m3, and rock is heavier. */
    private static final double LIGHT = 2000;

    static String millimetres(double size) {
        return Numbers.show(Numbers.round(1000 * size, 3)) + " mm";
    }

    void warn(Setup setup, Schedule schedule) {
        grains(sediment.grains());
        laws(sediment.grains());
        times(setup, schedule);
        if (!setup.structures().culverts().isEmpty() || !setup.sources().isEmpty()) {
            findings.warn("Culverts, pumps and sources pass no sediment: it stays where they take water, and they give"
                    + " clear water. Do not rely on the bed near them.");
        }
    }

    private void grains(Grains grains) {
        if (grains.d50() < FINEST_SAND) {
            findings.warn("sediment.d50 is " + millimetres(grains.d50()) + ", which is silt or clay. Under "
                    + millimetres(FINEST_SAND)
                    + " grains stick together, and that is not modelled, so the bed will erode too easily.");
        }
        if (grains.d90() / grains.d50() > WIDEST_GRADING * (1 + 1e-9)) {
            findings.warn("sediment.d90 is " + Numbers.show(Numbers.round(grains.d90() / grains.d50(), 2))
                    + " times d50. So graded a bed armours itself with its coarse grains, which is not modelled, so it"
                    + " will erode too deeply.");
        }
        unusual("porosity", grains.porosity(), USUAL_POROSITY, "");
        unusual("repose", grains.repose(), USUAL_REPOSE, " degrees");
    }

    private void unusual(String key, double value, Range usual, String unit) {
        if (!usual.holds(value)) {
            findings.warn("sediment." + key + " is " + Numbers.show(value) + unit + ", and that of sand and gravel is "
                    + usual + unit + ". Check it.");
        }
    }

    private void laws(Grains grains) {
        if (sediment.bedLoad() == Sediment.BedLoad.VAN_RIJN) {
            size("van Rijn's", VAN_RIJN, MEYER_PETER_MUELLER, "meyer-peter-mueller");
        } else if (sediment.bedLoad() == Sediment.BedLoad.MEYER_PETER_MUELLER) {
            size("Meyer-Peter and Mueller's", MEYER_PETER_MUELLER, VAN_RIJN, "van-rijn");
        } else if (!sediment.suspended()) {
            findings.warn("The sediment has neither bed load nor suspension, so it can only slide. Remove"
                    + " sediment.bed_load or sediment.suspended.");
        }
        if (sediment.suspended() && grains.density() < LIGHT) {
            findings.warn("sediment.density is " + Dimension.DENSITY.show(grains.density())
                    + ", and the pick-up of suspended grains, by Smith and McLean, was fitted to quartz sand. Check"
                    + " the suspended load against a measurement, or set sediment.suspended to false.");
        }
    }

    private void size(String law, Range own, Range rival, String rivalName) {
        double d50 = sediment.grains().d50();
        if (d50 >= FINEST_SAND && !own.holds(Numbers.round(d50, 9))) {
            findings.warn("sediment.d50 is " + millimetres(d50) + ", and " + law + " bed load holds from "
                    + millimetres(own.least()) + " to " + millimetres(own.most()) + ". "
                    + (rival.holds(d50)
                            ? "Set sediment.bed_load to \"" + rivalName + "\"."
                            : "Check the load against a measurement."));
        }
    }

    private void times(Setup setup, Schedule schedule) {
        if (sediment.start() > 0 && sediment.start() >= schedule.end()) {
            findings.warn("sediment.start is " + Dimension.TIME.show(sediment.start()) + ", and the run ends at "
                    + Dimension.TIME.show(schedule.end()) + ", so the bed never moves. Lower it, or raise time.end.");
        }
        if (sediment.acceleration() > 1 && changesInTime(setup)) {
            findings.warn("sediment.acceleration is " + Numbers.show(sediment.acceleration())
                    + ", and what drives the flow or feeds the sediment changes in time. Series run in the flow's time,"
                    + " so to the bed each event lasts that many times as long. Divide their times by the acceleration,"
                    + " or set it to 1.");
        }
        if (schedule.steady() > 0 && sediment.acceleration() > 0) {
            findings.warn("time.steady looks at the flow alone, and may end the run while the bed is still moving."
                    + " Remove it, to run until time.end.");
        }
    }

    private boolean changesInTime(Setup setup) {
        Table feed = sediment.feed();
        return (feed != null && !feed.isConstant())
                || (setup.isRiver() && !setup.isSteadyRiver())
                || setup.outflows().stream().anyMatch(it -> !it.control().isConstant());
    }
}
