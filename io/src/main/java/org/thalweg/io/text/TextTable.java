package org.thalweg.io.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.io.InputException;
import org.thalweg.io.text.Lines.TextLine;

/** A table as spreadsheets, loggers and agencies save it. The rows of a text file are streamed, not held. */
public final class TextTable {
    private static final int SAMPLE_LINES = 500;

    /** Words for no value, among them the remark codes of the USGS. */
    private static final Pattern NO_VALUE = Pattern.compile(
            "(?i)[-*?._]*|#?n/?a|-?nan|null|none|nil|nd|n\\.[ad]\\.|m|missing|no ?data|gap|l(?:\u00FC|\u00DC|ue)cke|ice|eqp|ssn|dis|bkw|mnt|rat|fld|tst|pr");

    private final Path file;
    private final TableText text;
    private final Hints hints;
    private final Set<String> asides = new LinkedHashSet<>();
    private final TableLayout layout;
    private final int width;
    private final char mark;

    /** A row of data, and the line on which it stands. */
    public record Row(int line, List<String> cells) {
        /** Empty beyond the row's end. */
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    public TextTable(Path file, Hints hints) {
        this.file = file;
        this.hints = hints;
        text = TableText.of(file, hints);
        List<TextLine> start = new ArrayList<>();
        lines(line -> start.add(line) && start.size() < SAMPLE_LINES);
        layout = TableLayout.of(file, start, text.converted() != null);
        int[] widths = layout.sample().stream().mapToInt(List::size).sorted().toArray();
        width = layout.headings().isEmpty()
                ? widths[widths.length / 2]
                : layout.headings().size();
        mark = decimalMark();
    }

    private char decimalMark() {
        String given = hints.text("decimal");
        if (!given.matches("[.,]?")) {
            throw fault("decimal is " + Numbers.quote(given) + ". It must be \".\" or \",\".");
        }
        if (!given.isEmpty() && !fromGrdc()) {
            return given.charAt(0);
        }
        Decimals decimals = new Decimals(layout.separator(), text.converted() == null);
        // With commas between the cells and none within, the rest of the file can change nothing.
        if (layout.separator() != ','
                || layout.sample().stream().flatMap(List::stream).anyMatch(cell -> cell.contains(","))) {
            rows(decimals::see);
        }
        if (fromGrdc()) {
            if (!given.isEmpty() && given.charAt(0) != decimals.ungroupedMark()) {
                throw fault("this is a GRDC table, whose numbers have three decimals and no mark between thousands."
                        + " Delete the option decimal.");
            }
            return decimals.ungroupedMark();
        }
        Row doubt = decimals.doubt();
        if (doubt != null) {
            String cell = doubt.cell(0);
            throw fault(
                    doubt,
                    "the mark in " + cell + " may separate decimals or thousands: it is "
                            + Numbers.show(Decimals.parse(cell, '.')) + " if the decimal mark is \".\", and "
                            + Numbers.show(Decimals.parse(cell, ',')) + " if it is \",\". To name the mark, "
                            + hints.ask("decimal"));
        }
        return decimals.mark();
    }

    /** Whether this is laid out as the Global Runoff Data Centre does it. */
    boolean fromGrdc() {
        return heading(1).equalsIgnoreCase("hh:mm")
                && (heading(0).equalsIgnoreCase("YYYY-MM-DD") || holds(1, "--:--"::equals));
    }

    private void lines(Predicate<TextLine> reader) {
        try (Lines lines = text.lines()) {
            TextLine line = lines.next();
            while (line != null && reader.test(line)) {
                line = lines.next();
            }
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    /** Passes over comments, repeated headings, and remarks below the last row. */
    private void rows(Predicate<Row> reader) {
        List<Row> remarks = new ArrayList<>();
        lines(line -> {
            Row row = new Row(line.number(), line.cells(layout.separator()));
            if (line.number() < layout.firstLine() || row.cells().isEmpty()) {
                return true;
            }
            if (line.comment()) {
                return aside(line);
            }
            String key = row.cell(layout.key());
            if ((key.isEmpty()
                            || key.charAt(0) > '9'
                            || key.startsWith("#")
                            || key.startsWith("--")
                            || key.startsWith("*"))
                    && !TableLayout.isValue(key)) {
                if (remarks.isEmpty() && !layout.preamble().contains(line.text())) {
                    remarks.add(new Row(line.number(), List.of(line.text())));
                }
                return aside(line);
            }
            if (!remarks.isEmpty()) {
                throw fault(
                        remarks.get(0),
                        Numbers.quote(remarks.get(0).cell(0))
                                + " is not a row like the others. Correct it, or start it with #.");
            }
            if (row.cells().size() > width && row.cells().stream().skip(width).anyMatch(Decimals::isNumber)) {
                throw fault(
                        row,
                        "this row has " + row.cells().size() + " columns, and the table has " + width
                                + ". If numbers hold commas, separate the columns by semicolons; give each column a heading.");
            }
            return reader.test(row);
        });
    }

    private boolean aside(TextLine line) {
        if (asides.size() < SAMPLE_LINES) {
            asides.add(line.text());
        }
        return true;
    }

    public void forEach(Consumer<Row> reader) {
        rows(row -> {
            reader.accept(row);
            return true;
        });
    }

    /** The number in a cell, or NaN where the cell is empty or says that there is none. */
    public double number(Row row, int column) {
        String cell = row.cell(column);
        double value = Decimals.parse(cell, mark);
        if (!Double.isFinite(value) && !NO_VALUE.matcher(cell).matches()) {
            throw fault(
                    row,
                    Numbers.quote(cell) + " in " + name(column) + " is not a number with a decimal "
                            + (mark == '.' ? "point" : "comma")
                            + ". Correct it, or leave the cell empty; units belong in the heading.");
        }
        return value;
    }

    static boolean isNoValue(String cell) {
        return NO_VALUE.matcher(cell).matches();
    }

    public int width() {
        return width;
    }

    /** Empty where the column has none. */
    public String heading(int column) {
        return column < layout.headings().size() ? layout.headings().get(column) : "";
    }

    /** The lines above the data, headings included. */
    public List<String> preamble() {
        return layout.preamble();
    }

    /** All that the file says beside its data. What stands among and below the rows is known once they are read. */
    List<String> remarks() {
        return Stream.of(layout.preamble(), asides, text.remarks())
                .flatMap(lines -> lines.stream())
                .toList();
    }

    /** What is doubtful about the file as a whole. */
    List<String> warnings() {
        return text.warnings();
    }

    /** What a row's number counts: "line", "row" or "feature". */
    String counted() {
        return text.counted();
    }

    /** The first column whose whole heading matches a pattern, in any case and with _ for a space, or -1. */
    public int headed(String pattern) {
        Pattern wanted = Pattern.compile(pattern, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
        return IntStream.range(0, width)
                .filter(column ->
                        wanted.matcher(heading(column).replace(' ', '_')).matches())
                .findFirst()
                .orElse(-1);
    }

    /** Whether most of the column's first cells that hold anything pass a test. */
    boolean holds(int column, Predicate<String> test) {
        List<String> cells = layout.sample().stream()
                .map(row -> new Row(0, row).cell(column))
                .filter(cell -> !NO_VALUE.matcher(cell).matches())
                .toList();
        return 2 * cells.stream().filter(test).count() > cells.size();
    }

    /** The columns of numbers. */
    public List<Integer> numeric() {
        return IntStream.range(0, width)
                .filter(column -> holds(column, Decimals::isNumber))
                .boxed()
                .toList();
    }

    /** The column that a user names by its heading, by a part of it, or by its number from 1. */
    public int column(String wanted) {
        String word = wanted.strip().toLowerCase(Locale.ROOT);
        List<Integer> all = IntStream.range(0, width).boxed().toList();
        List<Integer> found =
                all.stream().filter(n -> heading(n).equalsIgnoreCase(word)).toList();
        if (found.isEmpty() && word.matches("[1-9]\\d{0,2}") && Integer.parseInt(word) <= width) {
            return Integer.parseInt(word) - 1;
        }
        if (found.isEmpty()) {
            found = all.stream()
                    .filter(n -> heading(n).toLowerCase(Locale.ROOT).contains(word))
                    .toList();
            found = found.size() > 1
                    ? found.stream().filter(numeric()::contains).toList()
                    : found;
        }
        if (found.size() != 1) {
            throw fault((found.isEmpty() ? "no column" : "more than one column") + " is called " + Numbers.quote(wanted)
                    + ". Give the heading or the number of one of: " + names(all) + ".");
        }
        return found.get(0);
    }

    /** A column, for messages. */
    public String name(int column) {
        return "column " + (column + 1) + (heading(column).isEmpty() ? "" : " " + Numbers.quote(heading(column)));
    }

    public String names(List<Integer> columns) {
        return columns.stream().limit(20).map(this::name).collect(Collectors.joining(", "));
    }

    /** How the text was taken apart. */
    public String dialect() {
        if (text.converted() != null) {
            return text.origin();
        }
        String separators = switch (layout.separator()) {
            case ',' -> "commas";
            case ';' -> "semicolons";
            case '\t' -> "tabs";
            case '|' -> "bars";
            default -> "spaces";
        };
        return "separated by " + separators + ", with decimal " + (mark == '.' ? "points" : "commas") + ", from line "
                + layout.firstLine();
    }

    public InputException fault(String causeAndRemedy) {
        return new InputException(file, causeAndRemedy);
    }

    public InputException fault(Row row, String causeAndRemedy) {
        return text.converted() == null
                ? new InputException(file, row.line(), causeAndRemedy)
                : fault(counted() + " " + row.line() + ": " + causeAndRemedy);
    }
}
