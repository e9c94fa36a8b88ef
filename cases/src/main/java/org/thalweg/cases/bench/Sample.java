package org.thalweg.cases.bench;

/** A timed stretch of stepping. {@code cellSteps} counts water cells only. */
record Sample(double wallSeconds, double simulatedSeconds, long steps, long cellSteps) {
    double wallPerSimulated() {
        return wallSeconds / simulatedSeconds;
    }

    double nanosPerCellStep() {
        return 1e9 * wallSeconds / cellSteps;
    }

    double meanStep() {
        return simulatedSeconds / steps;
    }
}
