package org.thalweg.io.text;

import java.util.List;
import org.thalweg.io.text.TextTable.Row;

/** Takes one record from a table that may have rows of several gauges, parameters or statistics. */
final class RowSelection {
    /** The headings of the columns that tell records apart, the most telling first. */
    private static final List<String> IDENTITIES = List.of(
            "monitoring_location_id", "site_no", Usgs.PARAMETER, Usgs.STATISTIC, "time_series_id|timeseries_id");

    private RowSelection() {}

    static List<Row> of(TextTable sheet, List<Row> all, Measure measure, Hints hints) {
        String where = hints.text("where");
        List<Row> rows = Usgs.rowsOf(sheet, where.isEmpty() ? all : kept(sheet, all, where), measure, !where.isEmpty());
        for (String identity : IDENTITIES) {
            int column = sheet.headed(identity);
            List<String> names = column < 0 ? List.of() : distinct(rows, column);
            if (names.size() > 1) {
                throw sheet.fault("it holds several records: " + Numbers.quoteAll(pairs(sheet, column, names))
                        + ". To choose one, " + hints.ask("where"));
            }
        }
        return rows;
    }

    private static List<Row> kept(TextTable sheet, List<Row> all, String where) {
        List<Condition> conditions = Condition.parse(where);
        if (conditions.isEmpty()) {
            throw sheet.fault("where is " + Numbers.quote(where) + ". It must be " + Condition.FORM + ".");
        }
        List<Row> rows = all;
        for (Condition condition : conditions) {
            int column = sheet.column(condition.name());
            List<Row> before = rows;
            rows = before.stream()
                    .filter(row -> condition.holds(row.cell(column)))
                    .toList();
            if (rows.isEmpty()) {
                throw sheet.fault("no row has " + Numbers.quote(where) + ". Correct where; they have "
                        + Numbers.quoteAll(pairs(sheet, column, distinct(before, column))) + ".");
            }
        }
        return rows;
    }

    /** What a column holds, without empty cells. */
    static List<String> distinct(List<Row> rows, int column) {
        return rows.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .distinct()
                .toList();
    }

    static List<String> pairs(TextTable sheet, int column, List<String> values) {
        String name = sheet.heading(column).isEmpty() ? Integer.toString(column + 1) : sheet.heading(column);
        return values.stream().map(value -> name + " = " + value).toList();
    }
}
