package org.thalweg.io.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.io.text.Series.TimeBase;
import org.thalweg.io.text.TextTable.Row;
import org.thalweg.solver.setup.Table;

/** Reads a quantity against time from a table: a spreadsheet, or an agency's or a model's record. */
public final class TimeSeriesFile {
    static final int MOST_MEGABYTES = 64;
    private static final int MOST_ROWS = 1_000_000;
    private static final int BYTES_PER_CELL = 80;
    private static final int BYTES_PER_ROW = 500;
    private static final double[] MISSING = {
        -99.9, -99.99, -777, -901, -902, -999, -999.9, -999.99, -9999, -9999.9, -9999.99, -32_768, -99_999, -999_999
    };

    /** These could be measurements, and count as codes only far above all the others. */
    private static final double[] MISSING_IF_ALONE = {
        -99, 99.99, 999, 999.9, 999.99, 9999, 9999.9, 9999.99, 99_999, 999_999
    };

    /** HEC-DSS and others mark a missing value by the lowest number that a float can hold. */
    private static final double LOWEST = -1e38;

    private TimeSeriesFile() {}

    /** With {@code unitNeeded}, a column that names no unit is refused instead of being taken as SI. */
    public static Series read(Path file, Measure measure, boolean unitNeeded, Hints hints) {
        TextFile.checkSize(file, MOST_MEGABYTES);
        TextTable sheet = new TextTable(file, hints);
        List<Row> rows = RowSelection.of(sheet, rows(sheet), measure, hints);
        TimeColumn time = new TimeColumn(sheet, hints, rows);
        int index = valueColumn(sheet, rows, time, measure, hints);
        String code = Usgs.parameter(sheet, rows.get(0), index);
        Column column = Column.of(sheet, rows, index, Usgs.meaning(sheet, code, index), measure, hints, "unit");
        // NOAA's service answers in feet or in metres, as it was asked, and does not say which.
        boolean noaa = sheet.heading(0).equalsIgnoreCase("Date Time")
                && sheet.heading(index).matches("(?i)water level|prediction");
        boolean usgs = Usgs.wrote(sheet) && measure != Measure.OTHER;
        if (column.unit().isEmpty() && (unitNeeded || noaa || usgs)) {
            throw Column.unknown(
                    sheet,
                    sheet.name(index) + " names no unit, and "
                            + (noaa
                                    ? "NOAA gives levels in feet or metres"
                                    : usgs ? "the USGS seldom gives SI" : "the terrain is not in metres"),
                    measure.dimension(),
                    hints,
                    "unit");
        }
        GaugeDatum datum =
                measure == Measure.LEVEL ? GaugeDatum.of(sheet, index, code, hints) : new GaugeDatum(0, "", List.of());
        double factor = column.inSi() * hints.number("scale", Dimension.NONE).orElse(1);
        double[] written = values(sheet, rows, index, hints);
        Averaging means = Averaging.of(sheet, rows.get(0), index);
        double[] seconds = means.centred(time.seconds());
        Kept points = ordered(sheet, rows, time.clock(), seconds, written, hints);
        long missing = Arrays.stream(written).filter(Double::isNaN).count();
        List<String> warnings = new ArrayList<>(sheet.warnings());
        warnings.addAll(datum.warnings());
        return new Series(
                new Table(
                        Arrays.stream(points.rows())
                                .mapToDouble(n -> seconds[n])
                                .toArray(),
                        Arrays.stream(points.rows())
                                .mapToDouble(n -> written[n] * factor + datum.elevation())
                                .toArray()),
                time.clock(),
                Arrays.stream(points.rows()).mapToDouble(n -> written[n]).toArray(),
                Arrays.stream(points.rows()).map(n -> rows.get(n).line()).toArray(),
                sheet.counted(),
                points.gapBefore(),
                points.step(),
                Numbers.count(rows.size(), "row") + " " + sheet.dialect() + "; time from " + time.describe() + "; "
                        + measure.word() + " from " + column.describe(sheet, measure.dimension()) + means.reading()
                        + datum.reading() + (missing == 0 ? "" : "; " + Numbers.count(missing, "value") + " missing"),
                warnings);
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

    private static int valueColumn(TextTable sheet, List<Row> rows, TimeColumn time, Measure measure, Hints hints) {
        if (hints.text("column").isEmpty() && Usgs.listed(sheet)) {
            return sheet.headed("value");
        }
        if (hints.text("column").isEmpty() && Usgs.coded(sheet)) {
            return Usgs.choose(sheet, measure, hints);
        }
        // A nameless first column that counts the rows is a data frame's index.
        List<Integer> numbers = sheet.numeric().stream()
                .filter(n -> !time.columns().contains(n))
                .filter(n -> n > 0
                        || !sheet.heading(0).isEmpty()
                        || !rows.get(0).cell(0).matches("[01]"))
                .toList();
        List<Integer> measured = numbers.stream()
                .filter(n -> measure.heads(sheet.heading(n)) || !Column.isLabel(sheet.heading(n)))
                .toList();
        return Column.choose(
                sheet, measure == Measure.OTHER && measured.isEmpty() ? numbers : measured, measure, hints, "");
    }

    private static double[] values(TextTable sheet, List<Row> rows, int column, Hints hints) {
        double given = hints.number("missing", Dimension.NONE).orElse(Double.NaN);
        double[] values = rows.stream()
                .mapToDouble(row -> sheet.number(row, column))
                .map(value -> value == given || value < LOWEST || among(MISSING, value) ? Double.NaN : value)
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

    /** The rows that have a value, by rising time; whether values are missing before each; and the usual step, s. */
    private record Kept(int[] rows, boolean[] gapBefore, double step) {}

    /**
     * Dates with zones, and the USGS's days, may come in any order. Elsewhere a row out of order is a slip, or a change
     * of the clocks.
     */
    private static Kept ordered(
            TextTable sheet, List<Row> rows, TimeBase clock, double[] seconds, double[] values, Hints hints) {
        boolean anyOrder = clock == TimeBase.UTC || Usgs.listed(sheet);
        int count = seconds.length;
        boolean falling = IntStream.range(1, count).allMatch(n -> seconds[n] <= seconds[n - 1]);
        for (int n = 1; n < count && !falling && !anyOrder; n++) {
            if (seconds[n] < seconds[n - 1]) {
                throw sheet.fault(
                        rows.get(n),
                        "the time is before that of the row above. Correct it, or sort the rows by time"
                                + clockChange(clock, hints));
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
        boolean logged = clock.dated() && steps.length >= 20 && steps[steps.length * 9 / 10] < 1.01 * step;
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
                        sheet.counted() + " " + rows.get(last).line()
                                + " has the same time and another value. Keep one of them" + clockChange(clock, hints));
            }
        }
        if (size == 0) {
            throw sheet.fault("every value is missing. Is it the right file, and the right column?");
        }
        return new Kept(Arrays.copyOf(kept, size), Arrays.copyOf(gaps, size), step);
    }

    private static String clockChange(TimeBase clock, Hints hints) {
        return clock == TimeBase.LOCAL
                ? ". If the clocks went back here, name the gauge's place as Continent/City: " + hints.ask("time_zone")
                : ".";
    }
}
