package org.thalweg.io.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.thalweg.io.text.Series.TimeBase;
import org.thalweg.io.text.TextTable.Row;
import org.thalweg.solver.setup.Table;

/** Reads a quantity against time from a table: a spreadsheet's CSV, a USGS RDB file, a NOAA tide record. */
public final class TimeSeriesFile {
    static final int MOST_MEGABYTES = 64;
    private static final int MOST_ROWS = 1_000_000;
    private static final int BYTES_PER_CELL = 80;
    private static final int BYTES_PER_ROW = 500;
    private static final double[] MISSING = {
        -99.9, -99.99, -777, -999, -999.9, -999.99, -9999, -9999.9, -9999.99, -32_768, -99_999, -999_999
    };

    /** These could be measurements, and count as codes only far above all the others. */
    private static final double[] MISSING_IF_ALONE = {
        -99, 99.99, 999, 999.9, 999.99, 9999, 9999.9, 9999.99, 99_999, 999_999
    };

    private TimeSeriesFile() {}

    /** With {@code unitNeeded}, a column that names no unit is refused instead of being taken as SI. */
    public static Series read(Path file, Measure measure, boolean unitNeeded, Hints hints) {
        TextFile.checkSize(file, MOST_MEGABYTES);
        TextTable sheet = new TextTable(file, hints);
        List<Row> rows = rows(sheet);
        TimeColumn time = new TimeColumn(sheet, hints, rows);
        boolean usgs = Usgs.wrote(sheet);
        int index = usgs && hints.text("column").isEmpty()
                ? Usgs.choose(sheet, measure, hints)
                : Column.choose(sheet, candidates(sheet, time, rows), measure, hints, "");
        Column column = Column.of(
                sheet,
                index,
                usgs ? Usgs.meaning(sheet, index) : sheet.heading(index),
                measure.dimension(),
                hints,
                "unit");
        // NOAA's service answers in feet or in metres, as it was asked, and does not say which.
        boolean noaa = sheet.heading(0).equalsIgnoreCase("Date Time")
                && sheet.heading(index).matches("(?i)water level|prediction");
        if (column.unit().isEmpty() && (unitNeeded || noaa)) {
            throw Column.unknown(
                    sheet,
                    sheet.name(index) + " names no unit, and "
                            + (noaa ? "NOAA gives levels in feet or metres" : "the terrain is not in metres"),
                    measure.dimension(),
                    hints,
                    "unit");
        }
        double datum = measure == Measure.LEVEL ? datum(sheet, index, hints) : 0;
        double factor = column.inSi() * hints.number("scale", Dimension.NONE).orElse(1);
        double[] values = values(sheet, rows, index, hints);
        Arrays.setAll(values, n -> values[n] * factor + datum);
        double[] seconds = time.seconds();
        boolean daily = Usgs.dailyMean(sheet, index);
        Arrays.setAll(seconds, n -> seconds[n] + (daily ? 43_200 : 0));
        String reading = Numbers.count(rows.size(), "row") + " " + sheet.dialect() + "; time from " + time.describe()
                + "; " + measure.word() + " from "
                + column.describe(sheet, measure.dimension()) + (daily ? "; daily means, placed at noon" : "")
                + (measure == Measure.LEVEL
                        ? "; its zero is at " + Dimension.LENGTH.show(datum) + " on the terrain's datum"
                        : "");
        return ordered(sheet, rows, time, values, reading, hints);
    }

    static List<Row> rows(TextTable sheet) {
        long fitting = Runtime.getRuntime().maxMemory() / 2 / (BYTES_PER_ROW + (long) BYTES_PER_CELL * sheet.width());
        List<Row> rows = new ArrayList<>();
        sheet.forEach(row -> {
            if (rows.size() >= Math.min(MOST_ROWS, fitting)) {
                throw sheet.fault(
                        row,
                        "the table has more than " + Numbers.count(rows.size(), "row")
                                + ". Cut it down to what the run needs"
                                + (fitting < MOST_ROWS ? ", or raise -Xmx in JAVA_OPTS." : "."));
            }
            rows.add(row);
        });
        if (rows.isEmpty()) {
            throw sheet.fault("the table has no rows. Is it the right file?");
        }
        return rows;
    }

    /** A nameless first column that counts the rows is a data frame's index. */
    private static List<Integer> candidates(TextTable sheet, TimeColumn time, List<Row> rows) {
        return sheet.numeric().stream()
                .filter(n -> !time.columns().contains(n))
                .filter(n -> n > 0
                        || !sheet.heading(0).isEmpty()
                        || !rows.get(0).cell(0).matches("[01]"))
                .toList();
    }

    /** The elevation of the zero of a column of levels, m. */
    static double datum(TextTable sheet, int column, Hints hints) {
        OptionalDouble datum = hints.number("datum", Dimension.LENGTH);
        if (datum.isEmpty()
                && (Usgs.gaugeHeight(sheet, column) || sheet.heading(column).matches("(?i)(?:water.?)?depth.*"))) {
            throw sheet.fault(sheet.name(column)
                    + " counts from the gauge's own zero. To give the elevation of that zero on the terrain's datum, "
                    + hints.advice("datum", "\"12.5 ft\""));
        }
        return datum.orElse(0);
    }

    private static double[] values(TextTable sheet, List<Row> rows, int column, Hints hints) {
        double given = hints.number("missing", Dimension.NONE).orElse(Double.NaN);
        double[] values = rows.stream()
                .mapToDouble(row -> sheet.number(row, column))
                .map(value -> value == given || among(MISSING, value) ? Double.NaN : value)
                .toArray();
        double largest = Arrays.stream(values)
                .filter(value -> Double.isFinite(value) && !among(MISSING_IF_ALONE, value))
                .map(Math::abs)
                .max()
                .orElse(0);
        return Arrays.stream(values)
                .map(value -> rows.size() > 10 && largest > 0 && Math.abs(value) > 5 * largest ? Double.NaN : value)
                .toArray();
    }

    private static boolean among(double[] codes, double value) {
        return Arrays.stream(codes).anyMatch(code -> code == value);
    }

    /** Dates with zones may come in any order. Elsewhere a row out of order is a slip, or a change of the clocks. */
    private static Series ordered(
            TextTable sheet, List<Row> rows, TimeColumn time, double[] values, String reading, Hints hints) {
        double[] seconds = time.seconds();
        int count = seconds.length;
        boolean falling = IntStream.range(1, count).allMatch(n -> seconds[n] <= seconds[n - 1]);
        for (int n = 1; n < count && !falling && time.clock() != TimeBase.UTC; n++) {
            if (seconds[n] < seconds[n - 1]) {
                throw sheet.fault(
                        rows.get(n),
                        "the time is before that of the row above. Correct it, or sort the rows by time"
                                + clockChange(time, hints));
            }
        }
        int[] order = IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(n -> seconds[n]))
                .mapToInt(n -> n)
                .toArray();
        double[] steps = IntStream.range(1, count)
                .mapToDouble(n -> seconds[order[n]] - seconds[order[n - 1]])
                .filter(step -> step > 0)
                .sorted()
                .toArray();
        double step = steps.length == 0 ? 0 : steps[(steps.length - 1) / 2];
        // A hydrograph drawn by hand has long steps on purpose; a logger's record does not.
        boolean logged = time.clock().dated() && steps.length >= 20 && steps[steps.length * 9 / 10] < 1.01 * step;
        int[] kept = new int[count];
        boolean[] gaps = new boolean[count];
        int size = 0;
        boolean skipped = false;
        for (int n : order) {
            int last = size == 0 ? -1 : kept[size - 1];
            if (Double.isNaN(values[n])) {
                skipped = true;
            } else if (last < 0 || seconds[n] > seconds[last]) {
                gaps[size] = last >= 0 && (skipped || (logged && seconds[n] - seconds[last] > 1.5 * step));
                kept[size++] = n;
                skipped = false;
            } else if (values[n] != values[last]) {
                throw sheet.fault(
                        rows.get(n),
                        "line " + rows.get(last).line() + " has the same time and another value. Keep one of them"
                                + clockChange(time, hints));
            }
        }
        if (size == 0) {
            throw sheet.fault("every value is missing. Is it the right file, and the right column?");
        }
        int[] points = Arrays.copyOf(kept, size);
        long missing = Arrays.stream(values).filter(Double::isNaN).count();
        return new Series(
                new Table(
                        Arrays.stream(points).mapToDouble(n -> seconds[n]).toArray(),
                        Arrays.stream(points).mapToDouble(n -> values[n]).toArray()),
                time.clock(),
                Arrays.stream(points).map(n -> rows.get(n).line()).toArray(),
                Arrays.copyOf(gaps, size),
                step,
                reading + (missing == 0 ? "" : "; " + Numbers.count(missing, "value") + " missing"));
    }

    private static String clockChange(TimeColumn time, Hints hints) {
        return time.clock() == TimeBase.LOCAL
                ? ". If the clocks went back here, " + hints.advice("time_zone", "\"America/Denver\"")
                : ".";
    }
}
