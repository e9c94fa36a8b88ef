package org.thalweg.io.casefile;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Measure;
import org.thalweg.io.text.Numbers;
import org.thalweg.io.text.Series;
import org.thalweg.io.text.Series.TimeBase;
import org.thalweg.io.text.TimeSeriesFile;
import org.thalweg.solver.setup.Table;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;

/** The run's span on the calendar. It puts the case's time series on the run's own seconds. */
final class RunCalendar {
    /** The longest gap that is bridged unasked, in the record's usual steps. */
    private static final int SHORT_GAP = 10;

    private final double end;
    private final boolean unitsNeeded;
    private final Findings findings;
    private @Nullable Instant start;
    private TimeBase clock = TimeBase.ELAPSED;

    /** With {@code unitsNeeded}, a file must name its unit. */
    RunCalendar(double end, boolean unitsNeeded, Findings findings) {
        this.end = end;
        this.unitsNeeded = unitsNeeded;
        this.findings = findings;
    }

    double end() {
        return end;
    }

    /** The date of second zero, if the case or a record has given one. */
    @Nullable
    Instant start() {
        return start;
    }

    void startAt(Value value) {
        Object date = value.raw();
        if (date instanceof String text) {
            TomlParseResult unquoted = Toml.parse("date = " + text.strip());
            date = unquoted.hasErrors() ? text : Objects.requireNonNull(unquoted.get("date"));
        }
        if (date instanceof OffsetDateTime zoned) {
            start = zoned.toInstant();
            clock = TimeBase.UTC;
        } else if ((date instanceof LocalDate day ? day.atStartOfDay() : date) instanceof LocalDateTime local) {
            findings.note("time.start names no time zone, so the results show that clock as if it were UTC.");
            start = local.toInstant(ZoneOffset.UTC);
            clock = TimeBase.LOCAL;
        } else {
            throw value.isNot("a date and time such as 2020-05-01T00:00:00Z");
        }
    }

    /** A number, or a file of it against time. */
    Table series(Value value, Measure measure, Range range) {
        if (!value.isFile()) {
            return Table.constant(value.number(range));
        }
        Source source = Source.of(value);
        Series series = source.read(
                path -> TimeSeriesFile.read(path, measure, unitsNeeded && measure != Measure.OTHER, source));
        double zero = series.clock().dated() ? dated(source, series) : elapsed(source, series);
        double[] x =
                Arrays.stream(series.table().x()).map(second -> second - zero).toArray();
        double[] y = series.table().y();
        int first = 0;
        while (first + 1 < x.length && x[first + 1] <= 0) {
            first++;
        }
        int last = first;
        while (last + 1 < x.length && x[last] < end) {
            last++;
        }
        for (int n = first; n <= last; n++) {
            if (!range.holds(y[n])) {
                throw value.fault(source.file().text() + ":" + series.lines()[n] + " gives "
                        + range.dimension().show(y[n]) + ", and " + value.key() + " must be " + range
                        + ". Correct the row; or if that marks a missing value, " + source.advice("missing", "-1")
                        + (y[n] < 0 && measure == Measure.DISCHARGE
                                ? " Drive a tide that reverses by its level."
                                : ""));
            }
        }
        checkCover(source, series, x);
        checkGaps(source, series, first, last);
        double[] used = Arrays.copyOfRange(y, first, last + 1);
        source.report(
                findings,
                series.reading() + "; the run uses "
                        + Numbers.show(Numbers.round(Arrays.stream(used).min().orElseThrow(), 6)) + " to "
                        + range.dimension()
                                .show(Numbers.round(Arrays.stream(used).max().orElseThrow(), 6)));
        // What comes before the run could only mislead whatever looks for the record's extremes.
        return new Table(Arrays.copyOfRange(x, first, x.length), Arrays.copyOfRange(y, first, y.length));
    }

    /** The highest value of a series during a run. */
    static double highest(Table series, double end) {
        return Arrays.stream(series.x())
                .map(second -> series.at(Math.max(0, Math.min(end, second))))
                .max()
                .orElseThrow();
    }

    private double elapsed(Source source, Series series) {
        OptionalDouble given = source.number("start", Dimension.TIME);
        double first = series.table().x()[0];
        if (given.isEmpty() && series.clock() == TimeBase.BARE && first > end && end > 0) {
            throw source.file()
                    .fault("the times of " + source.file().text() + " name no unit and begin at " + Numbers.show(first)
                            + ", after the run's end. If they are dates, save them as 2020-05-01 12:00. If they are seconds, "
                            + source.advice("start", Numbers.show(first)));
        }
        return given.orElse(0);
    }

    private double dated(Source source, Series series) {
        if (start == null) {
            start = instant(series.table().x()[0]);
            clock = series.clock();
            findings.note("The run starts at " + show(start) + ", where "
                    + source.file().text() + " does. time.start chooses another moment.");
        }
        if (clock == TimeBase.UTC && series.clock() == TimeBase.LOCAL) {
            throw source.file()
                    .fault("the dates of " + source.file().text()
                            + " name no time zone, and the run's start has one. To name it, "
                            + source.advice("time_zone", "\"-08:00\""));
        }
        if (clock == TimeBase.LOCAL && series.clock() == TimeBase.UTC) {
            throw source.file()
                    .fault("the dates of " + source.file().text()
                            + " have a time zone, and the run's start has none. Give it one under [time], as in start = "
                            + show(start) + "-08:00.");
        }
        return start.getEpochSecond() + start.getNano() * 1e-9;
    }

    private static Instant instant(double seconds) {
        return Instant.ofEpochMilli(Math.round(seconds * 1000));
    }

    private String show(Instant moment) {
        return clock == TimeBase.UTC ? moment.toString() : moment.toString().replace("Z", "");
    }

    private void checkCover(Source source, Series series, double[] x) {
        double last = x[x.length - 1];
        double[] own = series.table().x();

        if (series.clock().dated() && (x[0] > 0 || last < end)) {
            throw source.file()
                    .fault(source.file().text() + " covers " + show(instant(own[0])) + " to "
                            + show(instant(own[own.length - 1])) + ", and the run " + show(instant(own[0] - x[0]))
                            + " to " + show(instant(own[0] - x[0] + end))
                            + ". Change start or end under [time], or use a longer record.");
        }
        if (x[0] > 0 || last < end) {
            findings.note(Numbers.quote(source.file().text()) + " covers " + Numbers.show(x[0]) + " to "
                    + Dimension.TIME.show(last) + " of a run of "
                    + Dimension.TIME.show(end) + ". Its first and last values hold outside that time."
                    + (x[0] > 0 && !series.clock().dated()
                            ? " To start the run where it starts, " + source.advice("start", Numbers.show(own[0]))
                            : ""));
        }
    }

    private void checkGaps(Source source, Series series, int first, int last) {
        double allowed = source.number("max_gap", Dimension.TIME).orElse(SHORT_GAP * series.step());
        double[] x = series.table().x();
        int count = 0;
        double longest = 0;
        for (int n = first + 1; n <= last; n++) {
            double length = series.gapBefore()[n] ? x[n] - x[n - 1] : 0;
            if (length > allowed) {
                throw source.file()
                        .fault(source.file().text() + " has no values for " + Dimension.TIME.show(length)
                                + " before line " + series.lines()[n]
                                + ". Fill the gap, or to bridge it with a straight line, "
                                + source.advice("max_gap", Numbers.show(Math.ceil(length))));
            }
            count += length > 0 ? 1 : 0;
            longest = Math.max(longest, length);
        }
        if (count > 0) {
            findings.note(
                    "Straight lines bridge " + Numbers.count(count, "gap") + " of up to " + Dimension.TIME.show(longest)
                            + " in " + Numbers.quote(source.file().text()) + ".");
        }
    }
}
