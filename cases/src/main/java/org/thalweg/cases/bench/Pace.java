package org.thalweg.cases.bench;

import org.thalweg.cases.Flume;

/**
 * How much is measured.
 *
 * @param warmUpSteps steps that are not timed, in which the JIT compiles the kernels and the first noise settles
 * @param laps repeats of each measurement
 * @param lapSeconds the wall time of a lap of the kernels
 * @param turns repeats for simulations that take turns, each half as long as that. A shared machine needs many
 * @param lapSteps the steps in a lap of a whole run, which cannot
 * @param flumeSeconds the simulated time over which the flume is compared with its peer
 * @param survey whether the surveyed river is used where its data are at hand
 * @param bendSpacing the cells of the bend, which stands in for it, m
 */
record Pace(
        Flume flume,
        int warmUpSteps,
        int laps,
        double lapSeconds,
        int turns,
        int lapSteps,
        double flumeSeconds,
        boolean survey,
        double bendSpacing) {
    static final Pace FULL = new Pace(Flume.STANDARD, 400, 5, 3, 25, 100, 1.25, true, 1);

    /** The same flows, in fewer and shorter laps. */
    static final Pace QUICK = new Pace(Flume.STANDARD, 80, 3, 1.5, 6, 40, 0.45, true, 1);
}
