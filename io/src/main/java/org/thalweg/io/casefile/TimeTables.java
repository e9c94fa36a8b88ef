package org.thalweg.io.casefile;

import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Numbers;

/** The {@code [time]} and {@code [output]} tables. */
final class TimeTables {
    private static final Range MOMENT = new Range(Dimension.TIME, 0, 1e10);

    /** As many as the six digits of a volume's file name can count. */
    private static final int MOST_FIELDS = 999_998;

    private static final int MOST_READINGS = 100_000_000;

    private TimeTables() {}

    static RunCalendar calendar(Keys time, boolean unitsNeeded, Findings findings) {
        RunCalendar calendar = new RunCalendar(
                findings.attempt(() -> time.require("end", "1800").number(MOMENT))
                        .orElse(0.0),
                unitsNeeded,
                findings);
        findings.check(() -> time.get("start").ifPresent(calendar::startAt));
        return calendar;
    }

    static double steady(Keys time) {
        return time.number("steady", new Range(Dimension.NONE, 0, 1), 0);
    }

    /** Without its date, which a record may yet give. */
    static Schedule schedule(Keys output, double end, Findings findings) {
        Schedule usual = Schedule.until(end);
        double averageFrom = output.number("average_from", MOMENT, usual.averageFrom());
        if (averageFrom > end) {
            findings.note("The run ends before output.average_from, so its averages are of the second half, from "
                    + Dimension.TIME.show(usual.averageFrom()) + ".");
            averageFrom = usual.averageFrom();
        }
        return new Schedule(
                end,
                null,
                interval(output, "maps_every", usual.mapsEvery(), end, MOST_FIELDS),
                interval(output, "series_every", usual.seriesEvery(), end, MOST_READINGS),
                interval(output, "volumes_every", usual.volumesEvery(), end, MOST_FIELDS),
                averageFrom,
                interval(output, "checkpoint_every", usual.checkpointEvery(), end, MOST_FIELDS));
    }

    private static double interval(Keys output, String key, double otherwise, double end, int most) {
        return output.value(
                key,
                value -> {
                    double interval = value.number(Range.INTERVAL);
                    if (end / interval > most) {
                        throw value.fault(value.key() + " would write more than " + Numbers.count(most, "time") + " in "
                                + Dimension.TIME.show(end) + ". Use a longer interval.");
                    }
                    return interval;
                },
                otherwise);
    }
}
