package org.thalweg.cases.bench;

import org.thalweg.cases.Flume;

/**
 * How much is measured.
 *
 * @param warmUpSteps steps that are not timed, in which the JIT compiles the kernels and the first noise settles
 * @param laps repeats of each measurement
 * @param lapSeconds the wall time of a lap that can be paused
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
        int lapSteps,
        double flumeSeconds,
        boolean survey,
        double bendSpacing) {
    static final Pace FULL = new Pace(Flume.STANDARD, 400, 5, 3, 100, 1.25, true, 1);

    /** The same flows, in fewer and shorter laps. */
    static final Pace QUICK = new Pace(Flume.STANDARD, 80, 3, 1.5, 40, 0.45, true, 1);
}
