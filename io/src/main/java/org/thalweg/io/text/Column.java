package org.thalweg.io.text;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thalweg.io.InputException;

/**
 * A column of measurements, and its unit.
 *
 * @param unit as it was spelled; empty where nothing names one and SI is assumed
 * @param inSi the size of that unit
 */
public record Column(int index, String unit, double inSi) {
    private static final Pattern UNIT_REMARK =
            Pattern.compile("(?i)\\b(?:units?|einheit|unit\u00E9)\"?\\h*[:=,;\\t]\\h*\"?([^\",;\\t]+)");

    /** The column that the hint {@code prefix + "column"} names, or else the only candidate that can hold the measure. */
    static int choose(TextTable sheet, List<Integer> candidates, Measure measure, Hints hints, String prefix) {
        String given = hints.text(prefix + "column");
        if (!given.isEmpty()) {
            return sheet.column(given);
        }
        List<Integer> fitting =
                candidates.stream().filter(n -> measure.heads(sheet.heading(n))).toList();
        if (fitting.isEmpty() && candidates.size() == 1) {
            String heading = sheet.heading(candidates.get(0));
            boolean other =
                    measure != Measure.OTHER && Arrays.stream(Measure.values()).anyMatch(any -> any.heads(heading));
            fitting = other ? fitting : candidates;
        }
        if (fitting.size() == 1) {
            return fitting.get(0);
        }
        if (candidates.isEmpty()) {
            throw sheet.fault("there is no column of numbers for the " + measure.word() + ". Is it the right file?");
        }
        List<Integer> open = fitting.isEmpty() ? candidates : fitting;
        throw sheet.fault((fitting.isEmpty() ? "no heading says" : "several headings say") + " that it is the "
                + measure.word() + ": " + sheet.names(open) + ". To choose one, "
                + hints.advice(prefix + "column", Integer.toString(open.get(0) + 1)));
    }

    /** Takes the unit from the hint {@code key}, or else from {@code heading}, or else from a remark above the table. */
    static Column of(TextTable sheet, int index, String heading, Dimension dimension, Hints hints, String key) {
        String given = hints.text(key);
        Optional<String> stated = given.isEmpty() ? Measure.unitIn(heading) : Optional.of(given);
        if (dimension == Dimension.NONE) {
            return new Column(index, "", 1);
        }
        if (stated.isEmpty() && Measure.seemsToHaveUnit(heading)) {
            throw unknown(sheet, "the unit of " + sheet.name(index) + " is not known", dimension, hints, key);
        }
        String unit = stated.or(() -> remarked(sheet, dimension, hints, key)).orElse("");
        return new Column(
                index,
                unit,
                unit.isEmpty()
                        ? 1
                        : dimension
                                .inSi(unit)
                                .orElseThrow(() -> unknown(
                                        sheet,
                                        sheet.name(index) + " is in " + Numbers.quote(unit) + ", which is no unit of "
                                                + dimension.name().toLowerCase(Locale.ROOT),
                                        dimension,
                                        hints,
                                        key)));
    }

    /** A remark such as "discharge in cfs" must not be passed over. */
    private static Optional<String> remarked(TextTable sheet, Dimension dimension, Hints hints, String key) {
        for (String line : sheet.preamble()) {
            Matcher remark = UNIT_REMARK.matcher(line);
            if (remark.find() && dimension.inSi(remark.group(1)).isPresent()) {
                return Optional.of(remark.group(1).strip());
            }
        }
        for (String line : sheet.preamble()) {
            // A unit after a number, as in "every 15 min" or "km 12", belongs to that number.
            for (String unit :
                    Measure.unitsIn(line.replaceAll("(?<![\\p{L}^])\\d+[ -]?\\p{L}+|\\bkm\\b|\\b[hHdD]\\b", " "))) {
                if (dimension.inSi(unit).orElse(1) != 1) {
                    throw unknown(
                            sheet,
                            Numbers.quote(line) + " names the unit " + unit + ", but not in a column's heading",
                            dimension,
                            hints,
                            key);
                }
            }
        }
        return Optional.empty();
    }

    static InputException unknown(TextTable sheet, String cause, Dimension dimension, Hints hints, String key) {
        return sheet.fault(cause + ". To name the unit (" + String.join(", ", dimension.units()) + "), "
                + hints.advice(key, '"' + dimension.units().get(0) + '"'));
    }

    String describe(TextTable sheet, Dimension dimension) {
        return sheet.name(index)
                + (dimension == Dimension.NONE
                        ? ""
                        : unit.isEmpty()
                                ? ", taken to be in " + dimension.units().get(0)
                                : " in " + unit);
    }
}
