package org.thalweg.cases.bench;

import org.thalweg.cases.Flume;

/**
 * How much is measured.
 *
 * @param warmUpSteps steps that are not timed, in which the JIT compiles the kernels and the first noise settles
 * @param compileSeconds the wall time that a new JVM is given to compile the kernels
 * @param samples repeats of a measurement that cannot take turns with another
 * @param iterationSeconds the wall time of a sample of the kernels
 * @param turns repeats for simulations that take turns. A shared machine needs many
 * @param turnSeconds the wall time of a turn
 * @param sampleSteps the steps in a sample of a run with its JVMs and files
 * @param flumeSeconds the simulated time over which the flume is compared with its peer
 * @param telemacWarmUpSteps TELEMAC's first steps, which are not timed
 * @param telemacSampleSteps TELEMAC's steps in a sample
 * @param freshJvms the JVMs in which the warm-up of a small run is timed
 * @param survey whether the surveyed river is used where its data are at hand
 * @param bendSpacing the cells of the made-up bend, which stands in for it, m
 */
record BenchmarkSettings(
        Flume flume,
        int warmUpSteps,
        double compileSeconds,
        int samples,
        double iterationSeconds,
        int turns,
        double turnSeconds,
        int sampleSteps,
        double flumeSeconds,
        int telemacWarmUpSteps,
        int telemacSampleSteps,
        int freshJvms,
        boolean survey,
        double bendSpacing) {
    static final BenchmarkSettings FULL =
            new BenchmarkSettings(Flume.STANDARD, 400, 10, 5, 1.5, 25, 0.5, 80, 1.25, 10, 3, 3, true, 1);

    /** The same flows, in fewer and shorter samples. */
    static final BenchmarkSettings QUICK =
            new BenchmarkSettings(Flume.STANDARD, 80, 10, 3, 0.6, 5, 0.3, 24, 0.45, 3, 1, 1, true, 1);
}
