package org.thalweg.io.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.thalweg.io.text.TextTable.Row;

/** The head of a table from HEC-DSSVue, where a record's path, its unit and its type each have a row. */
final class DssHeadings {
    private static final Pattern TYPE = Pattern.compile("(?i)(?:inst|per)-(?:val|aver|cum|min|max)");
    private static final int MOST_ROWS = 14;

    private DssHeadings() {}

    /** Such as "A CREEK FLOW OBS INST-VAL [CFS]"; none unless the rows above the data are such a head. */
    static List<String> of(List<List<String>> above) {
        List<Row> head = new ArrayList<>();
        for (List<String> cells : above.subList(Math.max(0, above.size() - MOST_ROWS), above.size())) {
            if (cells.size() > 1) {
                head.add(new Row(0, cells));
            }
        }
        int width = head.stream()
                .filter(row -> row.cells().stream().anyMatch(TYPE.asMatchPredicate()))
                .mapToInt(row -> row.cells().size())
                .max()
                .orElse(0);
        return IntStream.range(0, width)
                .mapToObj(column -> heading(head, column))
                .toList();
    }

    private static String heading(List<Row> head, int column) {
        if (column == 0) {
            // The other cells of this column label their rows.
            return head.stream()
                    .map(row -> row.cell(0))
                    .filter(cell -> cell.matches("(?i)ordinate|index|date.*"))
                    .findFirst()
                    .orElse("");
        }
        String name = head.stream()
                .filter(row -> !givesUnits(row))
                .map(row -> row.cell(column).replaceAll("[()\\[\\]]", ""))
                .filter(cell -> !cell.isEmpty())
                .collect(Collectors.joining(" "));
        return head.stream()
                .filter(DssHeadings::givesUnits)
                .map(row -> row.cell(column))
                .filter(unit -> !unit.isEmpty())
                .findFirst()
                .map(unit -> name + " [" + unit + "]")
                .orElse(name);
    }

    private static boolean givesUnits(Row row) {
        return row.cells().stream().limit(2).anyMatch(cell -> cell.matches("(?i)units?:?"));
    }
}
