package org.thalweg.cases.validate;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.thalweg.cluster.RunOptions;

/**
 * How {@code thalweg validate} was called.
 *
 * @param folder gets {@code validation.md}, and the scores and pictures in {@code validation/}
 * @param quick runs the slow cases on coarse grids
 * @param hold lets the stated misses pass where they are no worse than stated
 * @param finishedRun results of {@code cases/green-river} to score in place of a new run, or null
 */
public record Options(
        Path folder,
        boolean quick,
        boolean hold,
        int threads,
        @Nullable Path finishedRun) {
    /** Throws an {@link InputException} for a number of threads that no run could have. */
    public Options {
        RunOptions.checkThreads(threads);
    }
}
