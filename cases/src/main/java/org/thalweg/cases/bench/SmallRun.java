package org.thalweg.cases.bench;

import org.thalweg.cases.Flume;

/** What the fresh JVM of {@link WarmUpBenchmark} runs. It prints the first run's wall seconds, then the warm ones'. */
public final class SmallRun {
    static final Flume FLUME = new Flume(0.64, 16, 16, 16);
    static final String PREFIX = "seconds ";

    private SmallRun() {}

    /** Takes the steps of a run, the wall seconds of repeats that are not timed, and the number of timed repeats. */
    public static void main(String[] arguments) {
        int steps = Integer.parseInt(arguments[0]);
        System.out.println(PREFIX + seconds(steps));
        double untimed = Double.parseDouble(arguments[1]);
        while (untimed > 0) {
            untimed -= seconds(steps);
        }
        for (int n = Integer.parseInt(arguments[2]); n > 0; n--) {
            System.out.println(PREFIX + seconds(steps));
        }
    }

    private static double seconds(int steps) {
        long start = System.nanoTime();
        try (TimedSimulation run = new TimedSimulation(FlumeBenchmark.withDefaults(FLUME.setup()), 1)) {
            run.advance(steps);
        }
        return 1e-9 * (System.nanoTime() - start);
    }
}
