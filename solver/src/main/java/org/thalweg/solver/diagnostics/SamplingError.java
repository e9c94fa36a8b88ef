package org.thalweg.solver.diagnostics;

import org.thalweg.solver.field.ExactColumnField;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.state.ModelPart;

/**
 * The standard error of a column's time mean, from the way in which its running integral S(t) strays from a straight line. For a
 * stationary signal the integral of (S - t mean)^2 over a time T is T^3 / 6 times the mean's variance, as for a Brownian bridge. That needs no
 * time scale, and a drift shows in it too.
 */
final class SamplingError extends ModelPart {
    final Averages averages;
    final ExactColumnField integral;

    /** The integrals of S^2 and of t S. */
    final ExactColumnField squared;

    final ExactColumnField timed;

    SamplingError(Averages averages, ExactColumnField integral, String unit, String name) {
        super(averages.state);
        this.averages = averages;
        this.integral = integral;
        squared = fields.atCentres("(" + unit + ")2 s3")
                .storedAs("SUM_SUM_" + name + "_SQUARED")
                .exactPerColumn();
        timed = fields.atCentres(unit + " s3")
                .storedAs("SUM_SUM_" + name + "_TIMED")
                .exactPerColumn();
    }

    @Kernel
    void add(Cell at) {
        double seconds = averages.seconds(at);
        squared.add(at, seconds * integral.at(at) * integral.at(at));
        timed.add(at, seconds * integral.at(at) * averages.wetTime.at(at));
    }

    double variance(Cell at) {
        double time = averages.wetTime.at(at);
        double mean = integral.at(at) / time;
        double straying = squared.at(at) - 2 * mean * timed.at(at) + mean * mean * averages.timeSquared.at(at);
        return Math.max(0, 6 * straying / (time * time * time));
    }
}
