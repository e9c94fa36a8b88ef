package org.thalweg.cluster.loop;

/**
 * Tells when a flow is steady: its residual has stayed under a limit for the last tenth of the run. A moment would not
 * do, since a seiche stands still twice in each period.
 */
final class SteadyStateDetector {
    private static final double SHARE = 0.1;
    private static final int LEAST_STEPS = 100;

    private final double limit;
    private double since;

    /** With a limit of zero, no flow is steady. */
    SteadyStateDetector(double limit, double since) {
        this.limit = limit;
        this.since = since;
    }

    /** Takes the residual of the step that ended at a time. */
    void take(double time, double residual) {
        if (!(residual < limit)) {
            since = time;
        }
    }

    /** The end of the last step whose residual was not under the limit, s. */
    double since() {
        return since;
    }

    boolean steady(double time, long steps) {
        return limit > 0 && steps >= LEAST_STEPS && time - since >= SHARE * time;
    }
}
