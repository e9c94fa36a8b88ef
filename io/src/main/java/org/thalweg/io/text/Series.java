package org.thalweg.io.text;

import java.util.List;
import org.thalweg.solver.setup.Table;

/**
 * A quantity against time, as a file gives it.
 *
 * @param table values in SI against seconds on the clock
 * @param written each point's value as the file gives it
 * @param lines the file's line for each point
 * @param counted what those numbers count: "line", "row" or "feature"
 * @param gapBefore for each point, whether values are missing between it and the one before
 * @param step the usual time between rows, s
 * @param reading how the file was understood
 * @param warnings sentences that go on from the name of the file
 */
public record Series(
        Table table,
        TimeBase clock,
        double[] written,
        int[] lines,
        String counted,
        boolean[] gapBefore,
        double step,
        String reading,
        List<String> warnings) {
    /** What the seconds count from. */
    public enum TimeBase {
        /** The file's own zero, in a unit that is stated. */
        ELAPSED,
        /** The same, in numbers that are only assumed to be seconds. */
        BARE,
        /** 1970 in a time zone that is not known. */
        LOCAL,
        /** 1970 in UTC. */
        UTC;

        public boolean dated() {
            return this == LOCAL || this == UTC;
        }
    }
}
