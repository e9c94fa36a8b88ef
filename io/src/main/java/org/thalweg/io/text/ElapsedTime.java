package org.thalweg.io.text;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.thalweg.io.text.Dates.Order;
import org.thalweg.io.text.Dates.Stamp;
import org.thalweg.io.text.TextTable.Row;

/**
 * A column of times that are numbers, or hours and minutes.
 *
 * @param unit as it was spelled; empty where nothing names one
 * @param origin the date from which they count, if the file tells it
 */
record ElapsedTime(double[] seconds, String unit, Optional<Stamp> origin) {
    /** A spreadsheet's day 0. */
    static final Stamp DAY_ZERO = new Stamp(LocalDate.of(1899, 12, 30).atStartOfDay(), "");

    private static final double DAY = 86_400;
    private static final Pattern SINCE = Pattern.compile("(?i)\\b(?:sec|min|hour|day)[a-z]* since ([^,;|\\t\")\\]]+)");

    static ElapsedTime of(TextTable sheet, List<Row> rows, int column, Hints hints) {
        boolean clocked = sheet.holds(column, Dates::isClock);
        Column time = clocked
                ? new Column(column, "hours:minutes", 1)
                : Column.of(sheet, rows, column, sheet.heading(column), Measure.TIME, hints, "time_unit");
        double[] numbers = new double[rows.size()];
        for (int n = 0; n < numbers.length; n++) {
            Row row = rows.get(n);
            numbers[n] = clocked ? Dates.elapsed(row.cell(column)) : sheet.number(row, column);
            if (Double.isNaN(numbers[n])) {
                throw sheet.fault(
                        row,
                        Numbers.quote(row.cell(column)) + " is not a time like the others. Correct or delete the row.");
            }
        }
        // Between 1954 and 2064.
        boolean days = !clocked && Arrays.stream(numbers).allMatch(number -> number >= 20_000 && number < 60_000);
        if (days && time.unit().isEmpty() && onTheMinute(numbers)) {
            return new ElapsedTime(inSeconds(numbers, DAY), "a spreadsheet's days", Optional.of(DAY_ZERO));
        }
        ElapsedTime plain = new ElapsedTime(inSeconds(numbers, time.inSi()), time.unit(), Optional.empty());
        if (clocked || !hints.text("start").isEmpty()) {
            return plain;
        }
        Optional<Stamp> origin = since(sheet, column);
        if (days && origin.isEmpty() && time.inSi() == DAY) {
            return new ElapsedTime(plain.seconds, "a spreadsheet's days", Optional.of(DAY_ZERO));
        }
        double step = Math.abs(numbers[numbers.length - 1] - numbers[0]) / Math.max(1, numbers.length - 1);
        if (days && time.unit().isEmpty() && (step <= 7 || (step >= 28 && step <= 31 && step != 30))) {
            throw sheet.fault(
                    "the times name no unit and begin at " + Numbers.show(numbers[0]) + ", which a spreadsheet"
                            + " shows as " + DAY_ZERO.local().toLocalDate().plusDays((long) numbers[0])
                            + ". If they are dates, their unit is \"d\", and if seconds, \"s\". To name it, "
                            + hints.ask("time_unit"));
        }
        boolean datable = !time.unit().isEmpty()
                && hints.text("time_unit").isEmpty()
                && Arrays.stream(plain.seconds).allMatch(second -> Math.abs(second) < 1e11);
        return datable ? new ElapsedTime(plain.seconds, time.unit(), origin) : plain;
    }

    private static double[] inSeconds(double[] numbers, double unit) {
        return Arrays.stream(numbers).map(number -> number * unit).toArray();
    }

    /** Whether long fractions, such as .0416667, are all whole minutes of a day. No count of seconds is. */
    private static boolean onTheMinute(double[] numbers) {
        return Arrays.stream(numbers).allMatch(day -> Math.abs(Math.IEEEremainder(day * 1440, 1)) < 0.08)
                && Arrays.stream(numbers).anyMatch(day -> Math.abs(Math.IEEEremainder(day * 1000, 1)) > 0.01);
    }

    private static Optional<Stamp> since(TextTable sheet, int column) {
        return Stream.concat(Stream.of(sheet.heading(column)), sheet.remarks().stream())
                .map(SINCE::matcher)
                .filter(Matcher::find)
                .flatMap(found -> Stream.ofNullable(Dates.parse(found.group(1).strip(), Order.YMD)))
                .findFirst();
    }

    /** The date of a row, where there is an origin. */
    String date(int row) {
        Stamp zero = origin.orElseThrow();
        long millis = zero.equals(DAY_ZERO) ? 1000 * Math.round(seconds[row]) : Math.round(1000 * seconds[row]);
        return zero.local().plusSeconds(millis / 1000).plusNanos(millis % 1000 * 1_000_000) + zero.zone();
    }
}
