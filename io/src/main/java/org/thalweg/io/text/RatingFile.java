package org.thalweg.io.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.thalweg.io.text.TextTable.Row;
import org.thalweg.solver.setup.Table;

/**
 * A rating curve, read from a table or from a USGS rating file.
 *
 * @param level m, against the discharge, m3/s; both rise
 * @param reading how the file was understood
 */
public record RatingFile(Table level, String reading) {
    /** Chords of a power law between points this close in discharge miss it by less than 0.01%. */
    private static final double RATIO = 1.02;

    private record Pair(Row row, double level, double discharge) {}

    /** With {@code unitNeeded}, a column that names no unit is refused instead of being taken as SI. */
    public static RatingFile read(Path file, boolean unitNeeded, Hints hints) {
        TextFile.checkSize(file, TimeSeriesFile.MOST_MEGABYTES);
        TextTable sheet = new TextTable(file, hints);
        List<Row> rows = TimeSeriesFile.rows(sheet);
        List<Integer> numeric = sheet.numeric();
        boolean byLevel = !hints.text("level_column").isEmpty()
                || numeric.stream()
                                .filter(n -> Measure.LEVEL.heads(sheet.heading(n)))
                                .count()
                        == 1;
        int first = Column.choose(
                sheet, numeric, byLevel ? Measure.LEVEL : Measure.DISCHARGE, hints, byLevel ? "level_" : "discharge_");
        int second = Column.choose(
                sheet,
                numeric.stream().filter(n -> n != first).toList(),
                byLevel ? Measure.DISCHARGE : Measure.LEVEL,
                hints,
                byLevel ? "discharge_" : "level_");
        Column level = column(sheet, rows, byLevel ? first : second, Measure.LEVEL, unitNeeded, hints);
        Column discharge = column(sheet, rows, byLevel ? second : first, Measure.DISCHARGE, unitNeeded, hints);
        double datum = GaugeDatum.of(sheet, level.index(), "", hints).elevation();
        List<Pair> pairs = pairs(sheet, rows, level.index(), discharge.index());
        int count = pairs.size();
        boolean logarithmic =
                Usgs.remark(sheet, "RATING", "EXPANSION").orElse("").equalsIgnoreCase("logarithmic");
        pairs = logarithmic ? expanded(sheet, pairs) : pairs;
        Table table = new Table(
                pairs.stream()
                        .mapToDouble(pair -> pair.discharge() * discharge.inSi())
                        .toArray(),
                pairs.stream()
                        .mapToDouble(pair -> pair.level() * level.inSi() + datum)
                        .toArray());
        return new RatingFile(
                table,
                Numbers.count(count, "point") + " " + sheet.dialect() + "; level from "
                        + level.describe(sheet, Dimension.LENGTH)
                        + ", with its zero at " + Dimension.LENGTH.show(datum) + "; discharge from "
                        + discharge.describe(sheet, Dimension.DISCHARGE)
                        + (logarithmic ? "; power laws between the points" : ""));
    }

    private static Column column(
            TextTable sheet, List<Row> rows, int index, Measure measure, boolean unitNeeded, Hints hints) {
        String heading = sheet.heading(index);
        if (heading.matches("(?i)(?:in)?dep")) {
            heading = Usgs.remark(sheet, "RATING_" + heading, "PARAMETER")
                    .orElse(measure == Measure.LEVEL ? "ft" : "cfs");
        }
        String key = measure.word() + "_unit";
        Column column = Column.of(sheet, rows, index, heading, measure, hints, key);
        if (unitNeeded && column.unit().isEmpty()) {
            throw Column.unknown(
                    sheet,
                    sheet.name(index) + " names no unit, and the terrain is not in metres",
                    measure.dimension(),
                    hints,
                    key);
        }
        return column;
    }

    private static List<Pair> pairs(TextTable sheet, List<Row> rows, int level, int discharge) {
        List<Pair> given = new ArrayList<>();
        rows.forEach(row -> given.add(new Pair(row, sheet.number(row, level), sheet.number(row, discharge))));
        if (given.get(0).level() > given.get(given.size() - 1).level()) {
            Collections.reverse(given);
        }
        List<Pair> pairs = new ArrayList<>();
        Pair last = new Pair(given.get(0).row(), Double.NEGATIVE_INFINITY, 0);
        for (Pair pair : given) {
            if (!(pair.level() > last.level() && pair.discharge() >= last.discharge())) {
                throw sheet.fault(
                        pair.row(),
                        "a rating needs a level and a discharge in every row, both rising, and no negative discharge. Correct or delete this row.");
            }
            // Rounded tables repeat a discharge. Flow begins at the last zero; elsewhere the first level counts.
            if (!pairs.isEmpty() && pair.discharge() == 0) {
                pairs.set(0, pair);
            } else if (pairs.isEmpty() || pair.discharge() > last.discharge()) {
                pairs.add(pair);
            }
            last = pair;
        }
        if (pairs.size() < 2) {
            throw sheet.fault("a rating needs at least two different discharges. Add rows.");
        }
        return pairs;
    }

    /** Between its points such a rating is straight in log(level - offset) against log(discharge). */
    private static List<Pair> expanded(TextTable sheet, List<Pair> pairs) {
        List<Pair> fine = new ArrayList<>(List.of(pairs.get(0)));
        for (int n = 1; n < pairs.size(); n++) {
            Pair low = pairs.get(n - 1);
            Pair high = pairs.get(n);
            int part = 1;
            while (low.level() >= remark(sheet, "BREAKPOINT" + part, Double.POSITIVE_INFINITY)) {
                part++;
            }
            double offset = remark(sheet, "OFFSET" + part, 0);
            double growth = high.discharge() / low.discharge();
            int pieces = low.discharge() > 0 && low.level() > offset
                    ? (int) Math.ceil(StrictMath.log(growth) / StrictMath.log(RATIO))
                    : 1;
            for (int piece = 1; piece < pieces; piece++) {
                double share = (double) piece / pieces;
                double head = (low.level() - offset)
                        * StrictMath.pow((high.level() - offset) / (low.level() - offset), share);
                fine.add(new Pair(low.row(), offset + head, low.discharge() * StrictMath.pow(growth, share)));
            }
            fine.add(high);
        }
        return fine;
    }

    private static double remark(TextTable sheet, String name, double otherwise) {
        return Usgs.remark(sheet, "RATING", name)
                .map(Numbers::parse)
                .filter(Double::isFinite)
                .orElse(otherwise);
    }
}
