package org.thalweg.io.text;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds out whether a table writes its decimals with a point or a comma. */
final class Decimals {
    private static final Pattern WITH_POINT =
            Pattern.compile("[+-]?[1-9]\\d{0,2}(?:[, '\u2019]\\d{3}){1,4}(?:\\.\\d*)?");
    private static final Pattern WITH_COMMA = Pattern.compile("[+-]?[1-9]\\d{0,2}(?:[. '\u2019]\\d{3}){1,4}(?:,\\d*)?");

    private final char separator;
    private final boolean customary;
    private final Set<Integer> whole = new HashSet<>();
    private final Set<Integer> marked = new HashSet<>();
    private char mark;
    private boolean unusual;
    private TextTable.@Nullable Row doubtful;

    /** Without {@code customary}, the separator says nothing of the mark, as for text in a workbook's cells. */
    Decimals(char separator, boolean customary) {
        this.customary = customary;
        this.separator = separator;
    }

    static boolean isNumber(String cell) {
        return !Double.isNaN(parse(cell, '.')) || !Double.isNaN(parse(cell, ','));
    }

    /** The number, which may have its thousands grouped, or NaN. */
    static double parse(String cell, char mark) {
        if (cell.isEmpty() || cell.charAt(0) > '9') {
            return Double.NaN;
        }
        double plain = mark == '.'
                ? Numbers.parse(cell)
                : cell.contains(".") ? Double.NaN : Numbers.parse(cell.replace(',', '.'));
        if (Double.isNaN(plain)
                && (mark == '.' ? WITH_POINT : WITH_COMMA).matcher(cell).matches()) {
            return Numbers.parse(cell.replaceAll("[^-\\d" + mark + "]", "").replace(mark, '.'));
        }
        return plain;
    }

    /** Takes in a row, and returns whether the mark is still open. Only a number that reads one way settles it. */
    boolean see(TextTable.Row row) {
        for (int column = 0; column < row.cells().size(); column++) {
            String cell = row.cells().get(column);
            double point = parse(cell, '.');
            double comma = parse(cell, ',');
            if (Double.isNaN(point) != Double.isNaN(comma)) {
                mark = Double.isNaN(point) ? ',' : '.';
                return false;
            }
            if (point == comma && point != 0) {
                whole.add(column);
            } else if (point != comma && !Double.isNaN(point)) {
                marked.add(column);
                unusual |= !customary || cell.indexOf(usual()) < 0;
                doubtful = doubtful == null ? new TextTable.Row(row.line(), List.of(cell)) : doubtful;
            }
        }
        return true;
    }

    private char usual() {
        return separator == ';' ? ',' : '.';
    }

    /** A cell such as 1.234 that may be either, or null. Among whole numbers it may well be thousands. */
    TextTable.@Nullable Row doubt() {
        boolean mixed = separator != ',' && marked.stream().anyMatch(whole::contains);
        return mark == 0 && (unusual || mixed) ? doubtful : null;
    }

    /** The mark of a file that never groups thousands. */
    char ungroupedMark() {
        if (mark == 0 && doubtful != null) {
            return doubtful.cell(0).contains(",") ? ',' : '.';
        }
        return mark();
    }

    char mark() {
        return mark == 0 ? usual() : mark;
    }
}
