package org.thalweg.io.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.io.InputException;
import org.thalweg.io.text.TextTable.Row;

/**
 * Finds a column's unit wherever the file states it. One in the heading, in a column of units or in a remark such as
 * "Unit: cfs" is used. Any other sign of a unit that is not SI stops the reading.
 *
 * @param key the option that names the unit
 */
record StatedUnit(TextTable sheet, List<Row> rows, int index, Measure measure, Hints hints, String key) {
    private static final String WORD =
            "(?:units?(?:[ _]?(?:of[ _]measure(?:ment)?|name|symbol|code))?|uom|(?:ma\u00DF|mass)?einheit|unit\u00E9s?|unidad(?:es)?|eenheid)";
    private static final Pattern REMARK =
            Pattern.compile("(?iu)(?:(?<!\\p{L})" + WORD + "\"*\\h*[:=,;|\\t][\\h\":=,;|]*|CUNIT)([^\",;|\\t]+)");
    private static final Pattern UNIT_HEADING = Pattern.compile("(?iu)(?:.*[ _.])?" + WORD);

    /** Parts of units of discharge that are not m3/s, known or not, and even within a word. */
    private static final Pattern OTHER_FLOW = Pattern.compile(
            "(?i)k?cfs|cusec|ft\\^?[3\u00B3]|cubic.f[eo]+t|\\bcu\\.? ?ft|(?<![a-z])(?:mgd|gpm|gal(?:lons?)?|ac(?:re)?.?f(?:ee)?t"
                    + "|\\w{0,4}lit(?:er|re)s?|[mgk]?l/(?:s|sec|min|h|hr|d|day)|h?m\\^?[3\u00B3][/_ ](?:min|hr?|d|day|a|yr?)"
                    + "|cubic met\\w+ per (?:minute|hour|day))(?![a-z])");

    /** Words that are a unit only in a heading, and not one that is read. */
    private static final Map<Measure, Pattern> OTHER_WORDS = Map.of(
            Measure.DISCHARGE, Pattern.compile("(?i)(?<![a-z])(?:ls|[mg]l|t?af|mcm)(?![a-z])"),
            Measure.TIME, Pattern.compile("(?i)(?<![a-z])(?:years?|months?|weeks?|jahre?|monate?|tag|std)(?![a-z])"));

    private static final String FACTOR =
            "(?:10+|1[,. ]000|10\\^-?\\d|10[\u00B2\u00B3\u2076]|1e\\d|hundreds?|thousands?|millions?)";

    /** As it is spelled; empty if the file has no sign of one. {@code heading} is the column's, or its description. */
    String find(String heading) {
        List<String> stated = new ArrayList<>();
        inHeading(heading).ifPresent(stated::add);
        inColumn().ifPresent(stated::add);
        Pattern words = OTHER_WORDS.get(measure);
        if (stated.isEmpty()
                && (Measure.seemsToHaveUnit(heading)
                        || otherFlow(heading).isPresent()
                        || (words != null && words.matcher(heading).find()))) {
            throw refusal("the unit of " + sheet.name(index) + " is not known");
        }
        for (String unit : stated) {
            checkFits(unit);
        }
        stated.addAll(inRemarks(stated.isEmpty()));
        if (stated.stream().map(dimension()::inSi).distinct().count() > 1) {
            throw refusal("the file gives " + sheet.name(index) + " several units: "
                    + Numbers.quoteAll(stated.stream().distinct().toList()));
        }
        return stated.isEmpty() ? mentioned() : stated.get(0);
    }

    private Dimension dimension() {
        return measure.dimension();
    }

    private boolean fits(String unit) {
        return dimension().inSi(unit).isPresent();
    }

    /** Refuses a unit of another quantity, or an unknown one. */
    void checkFits(String unit) {
        if (!fits(unit)) {
            throw refusal(sheet.name(index) + " is in " + Numbers.quote(unit) + ", which is no unit of "
                    + dimension().name().toLowerCase(Locale.ROOT) + " that Thalweg knows");
        }
    }

    private Optional<String> inHeading(String heading) {
        Optional<String> unit = Measure.unitIn(heading)
                .or(() -> Measure.unitIn(heading.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|-(?=\\p{L}{2})", " "))
                        .filter(this::fits));
        unit.ifPresent(found -> checkPlain(heading, found));
        return unit;
    }

    /** Refuses "1000 cfs" and "cfs x 1000". */
    private void checkPlain(String text, String unit) {
        String quoted = Pattern.quote(unit);
        if (Pattern.compile("(?i)(?<![\\w.])x?" + FACTOR + "(?:'?s)?(?: of)?[ x*\u00D7]*" + quoted + "(?![\\w/])|"
                        + quoted + "\\W*[x*\u00D7/] ?" + FACTOR + "(?!\\d)")
                .matcher(text)
                .find()) {
            throw refusal(Numbers.quote(text) + " has a factor in its unit. Give that as scale");
        }
    }

    /** Of several columns of units, a value's own is the next after it. */
    private Optional<String> inColumn() {
        List<Integer> all = IntStream.range(0, sheet.width())
                .filter(n -> n != index && !sheet.holds(n, Decimals::isNumber))
                .filter(n -> UNIT_HEADING.matcher(sheet.heading(n)).matches()
                        || sheet.holds(
                                n,
                                cell -> cell.length() > 1 && fits(cell) && (measure != Measure.TIME || n == index + 1)))
                .filter(n -> (measure == Measure.TIME) == sheet.holds(n, StatedUnit::isTime))
                .boxed()
                .toList();
        List<Integer> fitting = all.stream()
                .filter(n -> RowSelection.distinct(rows, n).stream().anyMatch(this::fits))
                .toList();
        List<Integer> own = all.contains(index + 1) ? List.of(index + 1) : fitting.isEmpty() ? all : fitting;
        List<String> units = own.stream()
                .flatMap(n -> RowSelection.distinct(rows, n).stream())
                .toList();
        if (units.stream().map(dimension()::inSi).distinct().count() > 1) {
            int column = own.get(0);
            throw sheet.fault("its rows are in several units: "
                    + Numbers.quoteAll(own.size() == 1 ? RowSelection.pairs(sheet, column, units) : units)
                    + ". Convert them to one, or to keep the rows of one, " + hints.ask("where"));
        }
        return units.stream().findFirst();
    }

    private static boolean isTime(String unit) {
        return Dimension.TIME.inSi(unit).isPresent();
    }

    /** With {@code needed}, nothing else has stated the unit. */
    private List<String> inRemarks(boolean needed) {
        List<String> fitting = new ArrayList<>();
        List<String> unfit = new ArrayList<>();
        for (String line : sheet.remarks()) {
            Matcher remark = REMARK.matcher(line);
            while (remark.find()) {
                String text = remark.group(1).strip();
                List<String> units = Dimension.isUnit(text) ? List.of(text) : Measure.unitsIn(text);
                boolean general = line.substring(0, remark.start()).matches("[\\W_]*");
                if (units.stream().anyMatch(this::fits) && (needed || general)) {
                    units.stream().filter(this::fits).forEach(unit -> checkPlain(text, unit));
                    units.stream().filter(this::fits).forEach(fitting::add);
                } else if (general && !text.matches("(?i)si|metric|-*|[\\d.]+") && unsettled(units)) {
                    unfit.add(text);
                }
            }
        }
        if (needed && fitting.isEmpty() && !unfit.isEmpty()) {
            checkFits(unfit.get(0));
        }
        // Beside a heading with its own unit, a remark may be about another column.
        return needed || sheet.numeric().size() <= 2 ? fitting : List.of();
    }

    /** Whether a remark whose units do not fit may yet be about this column. */
    private boolean unsettled(List<String> units) {
        return measure != Measure.TIME
                && (units.isEmpty()
                        || (!measure.named(sheet.heading(index))
                                && !units.stream().allMatch(StatedUnit::isTime)));
    }

    private Optional<String> otherFlow(String text) {
        Matcher found = OTHER_FLOW.matcher(text);
        return measure == Measure.DISCHARGE && found.find() ? Optional.of(found.group()) : Optional.empty();
    }

    /** Running text may speak of anything, so its unit is never taken unless it is SI. */
    private String mentioned() {
        List<String> lines =
                Stream.concat(sheet.remarks().stream(), textCells()).toList();
        List<String> all = lines.stream().flatMap(this::unitsIn).toList();
        for (String line : lines) {
            Optional<String> other = unitsIn(line)
                    .filter(unit -> dimension().inSi(unit).orElse(1) != 1)
                    .findFirst()
                    .or(() -> otherFlow(line));
            if (other.isPresent()) {
                String cause = Numbers.quote(line.strip()) + " names the unit " + other.get()
                        + ", but not in a column's heading";
                boolean alone = all.stream().map(dimension()::inSi).distinct().count() == 1;
                throw alone && fits(other.get()) && describes(line, other.get())
                        ? sheet.fault(cause + ". If " + sheet.name(index) + " is in that unit, "
                                + hints.advice(key, '"' + other.get() + '"'))
                        : refusal(cause);
            }
        }
        return measure == Measure.DISCHARGE && !all.isEmpty() ? all.get(0) : "";
    }

    /** A column such as "Parameter" may describe the values in words. */
    private Stream<String> textCells() {
        return measure == Measure.TIME
                ? Stream.empty()
                : rows.stream()
                        .limit(3)
                        .flatMap(row -> row.cells().stream())
                        .filter(cell -> cell.length() > 2 && !TableLayout.isValue(cell));
    }

    /** A length or time after a number, as in "every 15 min" or "km 12", belongs to that number. */
    private Stream<String> unitsIn(String line) {
        String text = measure == Measure.DISCHARGE
                ? line
                : line.replaceAll(
                        "(?<![\\p{L}^])\\d+[ -]?\\p{L}+|\\bkm\\b(?!/)|(?i:hh\\W?mm|mm\\W?dd|dd\\W?mm|yy\\W?mm)"
                                + "|(?<!/)\\b(?:[HD]|(?<!in |[(\\[])[hd])\\b",
                        " ");
        return Measure.unitsIn(text).stream().filter(this::fits);
    }

    /** Whether a line says no more than that this measure is in the unit, as "Flows are in cfs" does. */
    private boolean describes(String line, String unit) {
        Matcher phrase = Pattern.compile("(?i)(\\p{L}+?)s?(?: (?:is|are|given|values))*(?: in |[ ,:(\\[]+)"
                        + Pattern.quote(unit) + "(?![\\w/])")
                .matcher(line);
        return phrase.find()
                && measure.named(phrase.group(1))
                && !line.matches("(?i).*(?:conver|original|\\b(?:from|was|were|not)\\b|[x*/] ?\\d|thousand).*");
    }

    private InputException refusal(String cause) {
        return Column.unknown(sheet, cause, dimension(), hints, key);
    }
}
