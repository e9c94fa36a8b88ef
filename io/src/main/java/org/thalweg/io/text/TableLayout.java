package org.thalweg.io.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.thalweg.io.InputException;
import org.thalweg.io.text.Lines.TextLine;

/**
 * The shape of a table, as its first lines show it.
 *
 * @param firstLine where the data begin
 * @param key the first column of numbers or dates, which every row of data fills
 * @param headings for each column, its name followed by its cell in any row of units; empty where it has none
 * @param preamble all lines above the data
 * @param sample the first rows of data
 */
record TableLayout(
        char separator,
        int firstLine,
        int key,
        List<String> headings,
        List<String> preamble,
        List<List<String>> sample) {
    private static final Pattern UNIT_CELL = Pattern.compile("-|[(\\[].*[)\\]]|[^ ]*/(?:s|sec|h|d|day)");
    private static final Pattern RDB_FORMAT = Pattern.compile("(?i)\\d*[snd]");

    /** With {@code tabs}, the separator is known. */
    static TableLayout of(Path file, List<TextLine> lines, boolean tabs) {
        List<TextLine> plain = lines.stream().filter(line -> !line.comment()).toList();
        char separator = tabs ? '\t' : separator(plain);
        List<List<String>> rows =
                plain.stream().map(line -> line.cells(separator)).toList();
        List<List<Integer>> filled = rows.stream().map(TableLayout::filled).toList();
        int announced = Preamble.announced(rows, filled);
        Map<List<Integer>, Long> shapes = filled.stream()
                .skip(announced)
                .filter(shape -> shape.size() > 1)
                .collect(Collectors.groupingBy(shape -> shape, LinkedHashMap::new, Collectors.counting()));
        if (shapes.isEmpty()) {
            throw new InputException(
                    file,
                    "there is no row of two or more numbers or dates. Is it the right file? Separate"
                            + " the columns by commas, semicolons, tabs or spaces, and put units in the headings.");
        }
        List<Integer> usual =
                Collections.max(shapes.entrySet(), Map.Entry.comparingByValue()).getKey();
        int key = usual.get(0);
        List<Integer> alike = IntStream.range(announced, rows.size())
                .filter(n -> filled.get(n).equals(usual))
                .boxed()
                .toList();
        int typical = Preamble.firstData(rows, filled, alike, key);
        int first = typical;
        // A row with a slip or a missing value must not pass for a heading.
        for (int n = first - 1; n >= announced && (rows.get(n).isEmpty() || isData(rows, n, usual)); n--) {
            first = rows.get(n).isEmpty() ? first : n;
        }
        int firstLine = plain.get(first).number();
        List<List<String>> sample = IntStream.range(first, rows.size())
                .filter(n -> filled.get(n).contains(key))
                .mapToObj(rows::get)
                .toList();
        List<TextLine> above =
                lines.stream().filter(line -> line.number() < firstLine).toList();
        List<String> dss = separator == Lines.BLANKS ? List.of() : DssHeadings.of(rows.subList(0, first));
        List<String> headings = dss.isEmpty() ? headings(above, separator, rows.get(typical)) : dss;
        return new TableLayout(
                separator,
                firstLine,
                key,
                headings,
                above.stream().map(TextLine::text).toList(),
                sample);
    }

    private static boolean isData(List<List<String>> rows, int n, List<Integer> usual) {
        List<Integer> filled = filled(rows.get(n));
        if (filled.contains(usual.get(0))) {
            return rows.get(n).size() > 1 || n > 0;
        }
        // Where a gauge's number heads a column, the first column has a name beside it.
        String key = usual.get(0) < rows.get(n).size() ? rows.get(n).get(usual.get(0)) : "";
        boolean named = key.matches("\\p{L}\\D+|[tTxX]") && !TextTable.isNoValue(key) && !key.matches("(?i)inf.{0,5}");
        return !named && filled.stream().anyMatch(usual::contains);
    }

    /** The columns that hold a number, a date or a time of day. */
    private static List<Integer> filled(List<String> cells) {
        return IntStream.range(0, cells.size())
                .filter(n -> isValue(cells.get(n)))
                .boxed()
                .toList();
    }

    static boolean isValue(String cell) {
        return Decimals.isNumber(cell) || Dates.isClock(cell) || Dates.isDate(cell);
    }

    /** Commas and spaces also occur within cells, so they compete by how many cells they make sense of. */
    private static char separator(List<TextLine> lines) {
        List<TextLine> last = lines.subList(Math.max(0, lines.size() - 60), lines.size());
        double commas = sense(last, ',');
        double blanks = sense(last, Lines.BLANKS);
        for (char separator : new char[] {'\t', ';', '|'}) {
            if (sense(last, separator) > 0.25 * Math.max(commas, blanks)) {
                return separator == '\t' && padded(last) ? Lines.BLANKS : separator;
            }
        }
        return commas >= blanks ? ',' : Lines.BLANKS;
    }

    private static double sense(List<TextLine> lines, char separator) {
        return lines.stream()
                .map(line -> line.cells(separator))
                .mapToDouble(cells -> {
                    int values = cells.size() < 2 ? 0 : filled(cells).size();
                    return values < 2
                            ? 0
                            : (double) values
                                    / cells.stream()
                                            .filter(cell -> !cell.isEmpty())
                                            .count();
                })
                .sum();
    }

    /** Whether tabs only line up numbers for the eye, so that their count means nothing. */
    private static boolean padded(List<TextLine> lines) {
        List<TextLine> data = lines.stream()
                .filter(line -> filled(line.cells(Lines.BLANKS)).size() > 1)
                .toList();
        return data.stream()
                                .map(line -> line.cells(Lines.BLANKS).size())
                                .distinct()
                                .count()
                        == 1
                && data.stream().map(line -> line.cells('\t').size()).distinct().count() > 1;
    }

    private static List<String> headings(List<TextLine> above, char separator, List<String> data) {
        List<String> headings = new ArrayList<>();
        for (int n = above.size() - 1; n >= 0; n--) {
            TextLine line = above.get(n);
            List<String> cells = new TextLine(
                            0, line.comment() ? line.text().replaceFirst("^\\s*[#%/]+", "") : line.text())
                    .cells(separator);
            if (cells.stream().allMatch(cell -> cell.matches("[-=_: ]*"))
                    || (cells.size() > 1
                            && cells.stream().allMatch(RDB_FORMAT.asMatchPredicate())
                            && String.join("", cells).matches(".*\\d.*"))) {
                continue;
            }
            cells = separator == Lines.BLANKS ? regrouped(cells, data) : cells;
            if (cells.size() < 2 || ((line.comment() || separator == Lines.BLANKS) && cells.size() != data.size())) {
                break;
            }
            boolean units = headings.isEmpty()
                    && cells.stream()
                            .anyMatch(cell -> Dimension.isUnit(cell)
                                    || UNIT_CELL.matcher(cell).matches());
            for (int column = 0; column < cells.size(); column++) {
                if (column == headings.size()) {
                    headings.add(cells.get(column));
                } else if (!headings.get(column).isEmpty()) {
                    headings.set(
                            column,
                            (cells.get(column) + " [" + headings.get(column).replaceAll("^[(\\[]|[)\\]]$", "") + "]")
                                    .strip());
                } else {
                    headings.set(column, cells.get(column));
                }
            }
            if (!units) {
                break;
            }
        }
        return List.copyOf(headings);
    }

    /** Between spaces, a unit in brackets stays with its name, and one name may head both a date and a time of day. */
    private static List<String> regrouped(List<String> words, List<String> data) {
        List<String> cells = new ArrayList<>();
        for (String word : words) {
            int last = cells.size() - 1;
            if (last >= 0 && word.matches("[(\\[].*") && !cells.get(last).matches(".*[)\\]]")) {
                cells.set(last, cells.get(last) + " " + word);
            } else {
                cells.add(word);
            }
        }
        for (int n = 1; n < data.size() && cells.size() == data.size() - 1; n++) {
            if (Dates.isClock(data.get(n))) {
                cells.add(n, "");
            }
        }
        return cells;
    }
}
