package org.thalweg.cases.bench;

import static org.thalweg.cases.Figures.digits;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What TELEMAC-3D prints as it runs: when each step begins, what crosses the open boundaries, and how it ends. */
final class TelemacListing {
    /** A run is not the same flow if a discharge is off by this share, or the level by so many metres RMS. */
    private static final double DISCHARGE_TOLERANCE = 0.1;

    private static final double LEVEL_TOLERANCE = 0.1;

    private static final Pattern STEP = Pattern.compile("^\\s*ITERATION\\s+(\\d+)\\s+TIME");
    private static final Pattern FLUX = Pattern.compile("^\\s*FLUX BOUNDARY\\s+(\\d+)\\s*:\\s*(\\S+)");

    private final StepTimes stepTimes = new StepTimes();
    private final double step;
    private long completedSteps;
    private long lastStepAtLimit = -1;
    private int stepsAtLimit;
    private double inflow = Double.NaN;
    private double outflow = Double.NaN;
    private boolean ended;

    /** For a run in steps of so many seconds. */
    TelemacListing(double step) {
        this.step = step;
    }

    /** Takes a line that came when the clock read {@code nanos}. */
    void read(String line, long nanos) {
        Matcher heading = STEP.matcher(line);
        Matcher flux = FLUX.matcher(line);
        if (heading.find()) {
            // A heading comes as its step begins, so the last step, which writes the results, is never timed.
            completedSteps = Long.parseLong(heading.group(1)) - 1;
            stepTimes.mark(nanos, completedSteps * step, completedSteps, 0);
        } else if (flux.find()) {
            if (flux.group(1).equals("1")) {
                inflow = 0;
                outflow = 0;
            }
            double entering = number(flux.group(2));
            inflow += Math.max(0, entering);
            outflow += Math.max(0, -entering);
        } else if (line.contains("EXCEEDING MAXIMUM ITERATIONS") && lastStepAtLimit != completedSteps) {
            lastStepAtLimit = completedSteps;
            stepsAtLimit++;
        } else if (line.contains("CORRECT END OF RUN")) {
            ended = true;
        }
    }

    /** Samples of {@code sampleSteps} each, after the first steps. The run must be one step longer than them all. */
    List<Sample> samples(int warmUpSteps, int sampleSteps, int count) {
        // Half a step early, so that rounding cannot move a sample's end to the next step.
        double from = (warmUpSteps - 0.5) * step;
        return stepTimes.samples(from, from + count * sampleSteps * step, count);
    }

    /** The steps in which a linear solver stopped at its limit of iterations. */
    int stepsAtLimit() {
        return stepsAtLimit;
    }

    /** In the last step, m3/s. */
    double outflow() {
        return outflow;
    }

    /** Throws unless the run came to its end. */
    void checkEnded() {
        if (!ended) {
            throw new BenchmarkException("TELEMAC stopped before its last step.");
        }
    }

    /** Throws unless the run carried this discharge, m3/s, at a level that differs little from Thalweg's, m RMS. */
    void checkFlow(double discharge, double levelDifference) {
        double worst = Math.max(Math.abs(inflow - discharge), Math.abs(outflow - discharge));
        boolean same = worst <= DISCHARGE_TOLERANCE * discharge && levelDifference <= LEVEL_TOLERANCE;
        if (!same) {
            throw new BenchmarkException("TELEMAC's flow diverged from ours: " + digits(inflow) + " m3/s enter and "
                    + digits(outflow) + " leave, for " + digits(discharge) + ", and its level is "
                    + digits(levelDifference) + " m RMS away.");
        }
    }

    /** Fortran prints asterisks, or drops the E, where a number does not fit. */
    private static double number(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
