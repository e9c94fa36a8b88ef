package org.thalweg.io.casefile;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import org.thalweg.io.text.Dimension;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;

/** The {@code [time]} and {@code [output]} tables. */
final class TimeTables {
    private static final Range MOMENT = new Range(Dimension.TIME, 0, 1e10);
    private static final Range INTERVAL = new Range(Dimension.TIME, 1e-9, 1e12);

    /** As many as the six digits of a volume's file name can count. */
    private static final int MOST_FIELDS = 999_998;

    private static final int MOST_READINGS = 100_000_000;

    private TimeTables() {}

    static Schedule read(Keys time, Keys output, List<String> notes) {
        double end = time.require("end", "1800").number(MOMENT);
        Schedule usual = Schedule.until(end);
        double averageFrom = output.number("average_from", MOMENT, usual.averageFrom());
        if (averageFrom > end) {
            notes.add("The run ends before output.average_from, so its averages are of the second half, from "
                    + Dimension.TIME.show(usual.averageFrom()) + ".");
            averageFrom = usual.averageFrom();
        }
        return new Schedule(
                end,
                time.get("start").map(value -> instant(value, notes)).orElse(null),
                interval(output, "maps_every", usual.mapsEvery(), end, MOST_FIELDS),
                interval(output, "series_every", usual.seriesEvery(), end, MOST_READINGS),
                interval(output, "volumes_every", usual.volumesEvery(), end, MOST_FIELDS),
                averageFrom,
                interval(output, "checkpoint_every", usual.checkpointEvery(), end, MOST_FIELDS));
    }

    private static double interval(Keys output, String key, double otherwise, double end, int most) {
        double interval = output.number(key, INTERVAL, otherwise);
        if (end / interval > most) {
            throw output.require(key, "60")
                    .fault("output." + key + " would write more than " + most + " times in " + Dimension.TIME.show(end)
                            + ". Use a longer interval.");
        }
        return interval;
    }

    private static Instant instant(Value value, List<String> notes) {
        Object date = value.raw();
        if (date instanceof String text) {
            TomlParseResult unquoted = Toml.parse("date = " + text);
            date = unquoted.hasErrors() ? text : Objects.requireNonNull(unquoted.get("date"));
        }
        if (date instanceof OffsetDateTime zoned) {
            return zoned.toInstant();
        }
        if ((date instanceof LocalDate day ? day.atStartOfDay() : date) instanceof LocalDateTime local) {
            notes.add("time.start names no time zone, so it is taken as UTC.");
            return local.toInstant(ZoneOffset.UTC);
        }
        throw value.isNot("a date and time such as 2020-05-01T00:00:00Z");
    }
}
