package org.thalweg.io.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;

/** Decimal numbers in files and in messages. */
public final class Numbers {
    /** Stricter than Java's own syntax, which would take "2d" and "2f" for 2. */
    public static final Pattern DECIMAL = Pattern.compile("[+-]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");

    private Numbers() {}

    /** The number that a text spells with a decimal point, or NaN. */
    public static double parse(String text) {
        return DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    }

    /** A number as a person would write it, to nine digits. */
    public static String show(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(9)).stripTrailingZeros();
        return Math.abs(value) < 1e13 && Math.abs(value) >= 1e-6 ? rounded.toPlainString() : rounded.toString();
    }

    /** Users' text in quotes, cut short and without control characters. */
    public static String quote(String text) {
        String start = text.length() > 60 ? text.substring(0, 57) + "..." : text;
        return '"' + start.replaceAll("\\p{Cc}", "?") + '"';
    }
}
