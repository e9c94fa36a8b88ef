package org.thalweg.io.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thalweg.io.InputException;
import org.thalweg.solver.setup.Table;

/** Reads two columns of text, time and a value. They are in SI unless their headings name units. */
public final class SeriesFile {
    private static final Pattern STARTS_AS_NUMBER = Pattern.compile("[\"'\\h,;]*[+\u2212-]?[.,]?\\d.*");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern BRACKETED = Pattern.compile("[(\\[]([^)\\]]+)[)\\]]");
    private static final Pattern TIME_HEADING = Pattern.compile("t|(?:time|seconds|minutes|hours|days)(?![a-z]).*");
    private static final double[] MISSING_CODES = {-999, -9999, -99_999, -999_999};
    private static final String FORM = "Give two columns: the seconds since the start of the run, and the value.";

    private final Path file;
    private final List<Row> headings = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private String separator = "";

    private record Row(int line, List<String> fields) {}

    private SeriesFile(Path file) {
        this.file = file;
    }

    /** Values against seconds, each between {@code least} and {@code most} in SI. */
    public static Table read(Path file, Dimension dimension, double least, double most) {
        SeriesFile series = new SeriesFile(file);
        series.split(TextFile.read(file, 32).split("\n", -1));
        double[] seconds = series.column(0, Dimension.TIME);
        double[] values = series.column(1, dimension);
        for (int n = 0; n < seconds.length; n++) {
            int line = series.rows.get(n).line();
            if (n > 0 && seconds[n] <= seconds[n - 1]) {
                throw new InputException(
                        file,
                        line,
                        "the time " + Dimension.TIME.show(seconds[n])
                                + " is not after the one before it. Sort the rows by time, and give each time once.");
            }
            if (values[n] < least || values[n] > most) {
                throw new InputException(
                        file,
                        line,
                        dimension.show(values[n]) + " is outside the range " + Numbers.show(least) + " to "
                                + dimension.show(most) + ". Correct or delete the row.");
            }
        }
        return new Table(seconds, values);
    }

    private void split(String[] lines) {
        int first = 0;
        while (first < lines.length && !STARTS_AS_NUMBER.matcher(lines[first]).matches()) {
            first++;
        }
        if (first == lines.length) {
            throw new InputException(file, "there is no row that starts with a number. " + FORM);
        }
        String bare = QUOTED.matcher(lines[first]).replaceAll("x").strip();
        boolean spaced = bare.matches("[^\\h,]+(,\\d+)? +[^\\h,]+(,\\d+)?");
        separator =
                bare.contains(";") ? ";" : bare.contains("\t") ? "\t" : bare.contains("|") ? "|" : spaced ? " " : ",";
        for (int n = 0; n < lines.length; n++) {
            String line = lines[n].strip();
            boolean comment = line.startsWith("#");
            List<String> fields = fields(comment ? line.substring(1) : line);
            if (n < first && !fields.isEmpty()) {
                headings.add(new Row(n + 1, fields));
            } else if (!comment && !fields.isEmpty()) {
                if (fields.size() != 2) {
                    throw new InputException(
                            file,
                            n + 1,
                            Numbers.quote(line) + " has " + fields.size()
                                    + (fields.size() == 1 ? " column. " : " columns. ") + FORM);
                }
                rows.add(new Row(n + 1, fields));
            }
        }
    }

    /** The fields that are not empty. Where spaces separate them, a unit in brackets stays with its heading. */
    private List<String> fields(String line) {
        List<String> fields = new ArrayList<>();
        StringBuilder field = new StringBuilder();
        boolean quoted = false;
        for (char c : (line + separator).toCharArray()) {
            if (c == '"') {
                quoted = !quoted;
            } else if (quoted || c != separator.charAt(0)) {
                field.append(c == '\u00A0' ? ' ' : c == '\u2212' ? '-' : c);
            } else {
                String text = field.toString().strip();
                field.setLength(0);
                int last = fields.size() - 1;
                if (last >= 0
                        && separator.equals(" ")
                        && BRACKETED.matcher(text).matches()
                        && !BRACKETED.matcher(fields.get(last)).find()) {
                    fields.set(last, fields.get(last) + text);
                } else if (!text.isEmpty()) {
                    fields.add(text);
                }
            }
        }
        return quoted ? List.of(line) : fields;
    }

    private double[] column(int column, Dimension dimension) {
        double unit = unit(column, dimension);
        char mark = decimalMark();
        double[] values = new double[rows.size()];
        for (int n = 0; n < values.length; n++) {
            Row row = rows.get(n);
            String text = row.fields().get(column);
            double value = mark == ',' && text.contains(".") ? Double.NaN : Numbers.parse(text.replace(mark, '.'));
            if (!Double.isFinite(value)) {
                throw new InputException(
                        file,
                        row.line(),
                        Numbers.quote(text)
                                + " is not a plain number, without a date, a unit or a thousands separator. " + FORM);
            }
            if (column == 1 && Arrays.stream(MISSING_CODES).anyMatch(code -> code == value)) {
                throw new InputException(
                        file,
                        row.line(),
                        text + " looks like a code for a missing value. Delete the row, and the gap is interpolated.");
            }
            values[n] = value * unit;
        }
        return values;
    }

    /** Only a number that cannot be a count of thousands shows which mark is the decimal one. */
    private char decimalMark() {
        char usual = separator.equals(";") ? ',' : '.';
        Row doubtful = null;
        for (Row row : rows) {
            for (String text : row.fields()) {
                boolean comma = text.contains(",");
                if (comma == text.contains(".")) {
                    continue;
                }
                if (!THOUSANDS.matcher(text).matches()) {
                    return comma ? ',' : '.';
                }
                if (doubtful == null && text.indexOf(usual) < 0) {
                    doubtful = new Row(row.line(), List.of(text));
                }
            }
        }
        if (doubtful != null) {
            throw new InputException(
                    file,
                    doubtful.line(),
                    "the mark in " + doubtful.fields().get(0)
                            + " may separate decimals or thousands. Save the file with commas between the columns,"
                            + " decimal points, and no thousands separators.");
        }
        return usual;
    }

    /** The unit that the last heading to name one gives this column. */
    private double unit(int column, Dimension dimension) {
        double unit = 1;
        for (Row row : headings) {
            if (row.fields().size() != 2) {
                refuseLooseUnit(row, dimension);
                continue;
            }
            String heading = row.fields().get(column).toLowerCase(Locale.ROOT);
            if (column == 1 && TIME_HEADING.matcher(heading).matches()) {
                throw new InputException(file, row.line(), "the time is in the second column. " + FORM);
            }
            OptionalDouble named = unitIn(heading, dimension);
            if (named.isEmpty() && (BRACKETED.matcher(heading).find() || heading.contains("/"))) {
                throw new InputException(
                        file,
                        row.line(),
                        "the unit in " + Numbers.quote(row.fields().get(column)) + " is not known. Use one of "
                                + String.join(", ", dimension.units()) + ".");
            }
            unit = named.orElse(unit);
        }
        return unit;
    }

    /** A remark such as "discharge in cfs" must not be passed over, unless a heading says the same. */
    private void refuseLooseUnit(Row row, Dimension dimension) {
        double loose = unitIn(String.join(" ", row.fields()), dimension).orElse(1);
        int column = dimension == Dimension.TIME ? 0 : 1;
        boolean settled = headings.stream()
                .anyMatch(heading -> heading.fields().size() == 2
                        && unitIn(heading.fields().get(column), dimension).isPresent());
        if (loose != 1 && !settled) {
            throw new InputException(
                    file,
                    row.line(),
                    "this line seems to name a unit, but not above its column."
                            + " Put the units in a heading, such as: time (s),value ("
                            + dimension.units().get(0) + ")");
        }
    }

    private static OptionalDouble unitIn(String heading, Dimension dimension) {
        List<String> words = new ArrayList<>();
        Matcher bracketed = BRACKETED.matcher(heading);
        while (bracketed.find()) {
            words.add(bracketed.group(1));
        }
        words.add(heading.replaceFirst("^[^\\h_]*[\\h_]+(?!in$)", "").replace('_', '/'));
        // "in" is far more often a preposition than an inch.
        Arrays.stream(heading.split("[\\h_.:=()\\[\\]]+"))
                .filter(word -> !word.equalsIgnoreCase("in"))
                .forEach(words::add);
        return words.stream()
                .map(dimension::inSi)
                .filter(OptionalDouble::isPresent)
                .findFirst()
                .orElse(OptionalDouble.empty());
    }
}
