package org.thalweg.io.text;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.thalweg.io.InputException;
import org.thalweg.io.text.TextTable.Row;

/**
 * A column of measurements, and its unit.
 *
 * @param unit as it was spelled; empty where nothing names one and SI is assumed
 * @param inSi the size of that unit
 */
public record Column(int index, String unit, double inSi) {
    private static final Pattern LABEL = Pattern.compile(
            "(?i)(?:.*[_ .])?(?:id|code|cd|no\\.?|nr\\.?|number|flag|quality)|ordinate|index|row|lat(?:itude)?|lon(?:gitude)?");

    /** Whether a heading is that of numbers that are no measurements. */
    static boolean isLabel(String heading) {
        return LABEL.matcher(heading).matches();
    }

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
        if (fitting.isEmpty()) {
            fitting = candidates.stream()
                    .filter(n -> sheet.heading(n).matches("(?i)value|wert|valeur|valor"))
                    .toList();
        }
        if (fitting.size() == 1) {
            return fitting.get(0);
        }
        if (candidates.isEmpty()) {
            throw sheet.fault("there is no column of numbers for the " + measure.word() + ". Is it the right file?");
        }
        List<Integer> open = fitting.isEmpty() ? candidates : fitting;
        throw sheet.fault((fitting.isEmpty() ? "no heading says" : "several headings say") + " that it is the "
                + measure.word() + ": " + sheet.names(open) + ". To choose one by its heading or number, "
                + hints.ask(prefix + "column"));
    }

    /** Takes the unit from the hint {@code key}, or else from wherever the file states it. */
    static Column of(
            TextTable sheet, List<Row> rows, int index, String heading, Measure measure, Hints hints, String key) {
        String given = hints.text(key);
        if (measure == Measure.OTHER) {
            return new Column(index, "", 1);
        }
        StatedUnit stated = new StatedUnit(sheet, rows, index, measure, hints, key);
        String unit = given.isEmpty() ? stated.find(heading) : given;
        if (!unit.isEmpty()) {
            stated.checkFits(unit);
        }
        return new Column(index, unit, measure.dimension().inSi(unit).orElse(1));
    }

    static InputException unknown(TextTable sheet, String cause, Dimension dimension, Hints hints, String key) {
        return sheet.fault(
                cause + ". To name the unit (" + String.join(", ", dimension.units()) + "), " + hints.ask(key));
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
