package org.thalweg.io.casefile;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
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

    /** A date of the case; one without a time zone is held as if it were in UTC. */
    record Moment(Instant instant, TimeBase clock) {
        /** Empty unless the value is a date, in quotes or not. */
        static Optional<Moment> of(Value value) {
            Object date = value.raw();
            if (date instanceof String text && text.strip().matches("\\d{4}-[-+:.\\w ]*(?:#.*)?")) {
                TomlParseResult unquoted = Toml.parse("date = " + text.strip());
                date = unquoted.hasErrors() ? text : Objects.requireNonNull(unquoted.get("date"));
            }
            if (date instanceof OffsetDateTime zoned) {
                return Optional.of(new Moment(zoned.toInstant(), TimeBase.UTC));
            }
            return (date instanceof LocalDate day ? day.atStartOfDay() : date) instanceof LocalDateTime local
                    ? Optional.of(new Moment(local.toInstant(ZoneOffset.UTC), TimeBase.LOCAL))
                    : Optional.empty();
        }

        double seconds() {
            return instant.getEpochSecond() + instant.getNano() * 1e-9;
        }
    }

    void startAt(Value value) {
        Moment date = Moment.of(value).orElseThrow(() -> value.isNot("a date and time such as 2020-05-01T00:00:00Z"));
        if (date.clock() == TimeBase.LOCAL) {
            findings.note("time.start names no time zone, so the results show that clock as if it were UTC.");
        }
        start = date.instant();
        clock = date.clock();
    }

    /** A number, or a list or a file of it against time. */
    Table series(Value value, Measure measure, Range range) {
        if (value.isList()) {
            return listed(value, range);
        }
        return value.isFile() ? recorded(value, measure, range) : Table.constant(value.number(range));
    }

    private Table listed(Value value, Range range) {
        InlineSeries series = InlineSeries.of(value, range);
        double[] own = series.table().x();
        double zero = series.clock().dated()
                ? dated(value, value.key(), series.clock(), own, "Write each with its offset from UTC.")
                : 0;
        double[] x = Arrays.stream(own).map(second -> second - zero).toArray();
        noteCover(value.key(), x, "");
        Table table = from(first(x), x, series.table().y());
        findings.reading(value.key() + ": a list of " + Numbers.count(x.length, "pair") + "; the run uses "
                + reached(table, range) + ".");
        return table;
    }

    /** The last point that is not after the run's start, or else the first. */
    private static int first(double[] x) {
        int first = 0;
        while (first + 1 < x.length && x[first + 1] <= 0) {
            first++;
        }
        return first;
    }

    /** What comes before the run could only mislead whatever looks for the record's extremes. */
    private static Table from(int first, double[] x, double[] y) {
        return new Table(Arrays.copyOfRange(x, first, x.length), Arrays.copyOfRange(y, first, y.length));
    }

    private Table recorded(Value value, Measure measure, Range range) {
        Source source = Source.of(value);
        Series series = source.read(
                path -> TimeSeriesFile.read(path, measure, unitsNeeded && measure != Measure.OTHER, source));
        String name = source.file().text();
        double[] own = series.table().x();
        double zero = series.clock().dated()
                ? dated(
                        value,
                        name,
                        series.clock(),
                        own,
                        "To give their offset from UTC, or their place, " + source.ask("time_zone"))
                : elapsed(source, series);
        double[] x = Arrays.stream(own).map(second -> second - zero).toArray();
        double[] y = series.table().y();
        int first = first(x);
        int last = first;
        while (last + 1 < x.length && x[last] < end) {
            last++;
        }
        for (int n = first; n <= last; n++) {
            if (!range.holds(y[n])) {
                String place = series.counted().equals("line") ? ":" : ", " + series.counted() + " ";
                throw value.fault(name + place + series.lines()[n] + " gives "
                        + range.dimension().show(y[n]) + ", and " + value.key() + " must be " + range
                        + ". Correct the row" + ifMissing(source, series.written()[n])
                        + (y[n] < 0 && measure == Measure.DISCHARGE
                                ? " Drive a tide that reverses by its level."
                                : ""));
            }
        }
        noteCover(
                Numbers.quote(name),
                x,
                x[0] > 0 ? " To start the run where it starts, " + source.advice("start", Numbers.show(own[0])) : "");
        series.warnings().forEach(warning -> findings.warn(value.key() + ", " + name + ": " + warning));
        checkGaps(source, series, first, last);
        Table table = from(first, x, y);
        String points = span(Arrays.stream(y, first, last + 1), range);
        String reached = reached(table, range);
        source.report(
                findings,
                series.reading() + "; the run uses " + points
                        + (reached.equals(points) ? "" : ", of which it reaches " + reached));
        return table;
    }

    private String reached(Table series, Range range) {
        return span(during(series, end), range);
    }

    private static String span(DoubleStream values, Range range) {
        DoubleSummaryStatistics all = values.summaryStatistics();
        return Numbers.show(Numbers.round(all.getMin(), 6)) + " to "
                + range.dimension().show(Numbers.round(all.getMax(), 6));
    }

    /** Codes for a missing value are -1, or repeat one digit. */
    private static String ifMissing(Source source, double written) {
        String code = Numbers.show(written);
        return code.matches("-[19]|-?([1-9])\\1+(?:\\.\\1+)?")
                ? "; or if that marks a missing value, " + source.advice("missing", code)
                : ".";
    }

    /** The highest value of a series during a run. */
    static double highest(Table series, double end) {
        return during(series, end).max().orElseThrow();
    }

    /** A series' values at its points within a run, and at the run's ends. */
    private static DoubleStream during(Table series, double end) {
        return Arrays.stream(series.x()).map(second -> series.at(Math.max(0, Math.min(end, second))));
    }

    private double elapsed(Source source, Series series) {
        OptionalDouble given = source.number("start", Dimension.TIME);
        double first = series.table().x()[0];
        if (given.isEmpty() && series.clock() == TimeBase.BARE && first > end && end > 0) {
            throw source.file()
                    .fault("the times of " + source.file().text() + " name no unit and begin at " + Numbers.show(first)
                            + ", after the run's end. If they are dates, save them as 2020-05-01 12:00. If not, put their unit in the"
                            + " heading, and to give the time among them at which the run starts, "
                            + source.ask("start"));
        }
        return given.orElse(0);
    }

    /** The run's start on the clock of dates that must cover it. {@code zoning} says how to give them a time zone. */
    private double dated(Value value, String name, TimeBase base, double[] dates, String zoning) {
        if (start == null) {
            start = instant(dates[0]);
            clock = base;
            findings.note("The run starts at " + show(start) + ", where " + name
                    + " does. time.start chooses another moment.");
        }
        if (clock == TimeBase.UTC && base == TimeBase.LOCAL) {
            throw value.fault("the dates of " + name + " name no time zone, and the run's start has one. " + zoning);
        }
        if (clock == TimeBase.LOCAL && base == TimeBase.UTC) {
            throw value.fault("the dates of " + name + " have a time zone, and the run's start, " + show(start)
                    + ", has none. Give start under [time] with its offset from UTC at the end, as Z or +hh:mm.");
        }
        double zero = new Moment(start, clock).seconds();
        double last = dates[dates.length - 1];
        if (dates[0] > zero || last - zero < end) {
            throw value.fault(name + " covers " + show(instant(dates[0])) + " to " + show(instant(last))
                    + ", and the run " + show(start) + " to " + show(instant(zero + end))
                    + ". Change start or end under [time], or use a longer record.");
        }
        return zero;
    }

    private static Instant instant(double seconds) {
        return Instant.ofEpochMilli(Math.round(seconds * 1000));
    }

    private String show(Instant moment) {
        return clock == TimeBase.UTC ? moment.toString() : moment.toString().replace("Z", "");
    }

    private void noteCover(String name, double[] x, String advice) {
        double last = x[x.length - 1];
        String sentence = name + " covers " + Numbers.show(x[0]) + " to " + Dimension.TIME.show(last) + " of a run of "
                + Dimension.TIME.show(end) + ". Its first and last values hold outside that time." + advice;
        if (end > 0 && x.length > 1 && (x[0] >= end || last <= 0)) {
            findings.warn(sentence);
        } else if (x[0] > 0 || last < end) {
            findings.note(sentence);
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
                                + " before " + series.counted() + " " + series.lines()[n]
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
