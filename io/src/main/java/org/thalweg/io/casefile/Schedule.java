package org.thalweg.io.casefile;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.thalweg.io.text.Numbers;

/**
 * When a run ends and when it writes, in simulated seconds. Every interval is finite and above zero.
 *
 * @param end zero writes the initial state and stops
 * @param start the date of second zero, or null for a run without a date
 * @param averageFrom not after {@code end}
 * @param steady the residual under which the run ends early; zero to run to the end
 */
public record Schedule(
        double end,
        @Nullable Instant start,
        double mapsEvery,
        double seriesEvery,
        double volumesEvery,
        double averageFrom,
        double checkpointEvery,
        double steady) {
    /** A run that goes on to its end. */
    public Schedule(
            double end,
            @Nullable Instant start,
            double mapsEvery,
            double seriesEvery,
            double volumesEvery,
            double averageFrom,
            double checkpointEvery) {
        this(end, start, mapsEvery, seriesEvery, volumesEvery, averageFrom, checkpointEvery, 0);
    }

    /** Some 30 to 75 maps, 500 to 1,250 readings, 5 to 12 checkpoints, the last volume, and means of the second half. */
    public static Schedule until(double end) {
        double span = end > 0 ? end : 1;
        return new Schedule(end, null, round(span / 30), round(span / 500), span, end / 2, round(span / 5));
    }

    /** The nearest interval below that a clock or a ruler would show. */
    private static double round(double seconds) {
        double[] clock = {86_400, 43_200, 21_600, 10_800, 7200, 3600, 1800, 1200, 600, 300, 120, 60, 30};
        for (double interval : clock) {
            if (interval <= seconds) {
                return interval;
            }
        }
        return Numbers.plain(seconds);
    }
}
