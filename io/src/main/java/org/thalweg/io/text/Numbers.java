package org.thalweg.io.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Decimal numbers in files and in messages. */
public final class Numbers {
    /** Stricter than Java's own syntax, which would take "2d" and "2f" for 2. */
    public static final Pattern DECIMAL = Pattern.compile("[+-]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");

    private static final int EXACT_DIGITS = 15;

    private Numbers() {}

    /** The number that a text spells with a decimal point, or NaN. */
    public static double parse(CharSequence text) {
        int length = text.length();
        int start = length > 0 && text.charAt(0) == '-' ? 1 : 0;
        long digits = 0;
        int count = 0;
        long divisor = 0;
        for (int n = start; n < length; n++) {
            char c = text.charAt(n);
            if (c >= '0' && c <= '9' && count < EXACT_DIGITS) {
                digits = 10 * digits + (c - '0');
                divisor *= 10;
                count++;
            } else if (c == '.' && divisor == 0) {
                divisor = 1;
            } else {
                return DECIMAL.matcher(text).matches() ? Double.parseDouble(text.toString()) : Double.NaN;
            }
        }
        // Both are exact in a double, so their quotient is rounded correctly.
        double size = count == 0 ? Double.NaN : (double) digits / Math.max(1, divisor);
        return start == 1 ? -size : size;
    }

    /** The nearest of 1, 2 and 5 times a power of ten that is not above a positive number. */
    public static double plain(double value) {
        int exponent = (int) Math.floor(StrictMath.log10(value) + 1e-9);
        double leading = value / StrictMath.pow(10, exponent) + 1e-9;
        return Double.parseDouble((leading >= 5 ? 5 : leading >= 2 ? 2 : 1) + "e" + exponent);
    }

    /** A number to so many significant digits. */
    public static double round(double value, int digits) {
        return Double.isFinite(value)
                ? new BigDecimal(value).round(new MathContext(digits)).doubleValue()
                : value;
    }

    /** A count and its noun, such as "1 row" or "8,760 rows". */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** A number as a person would write it, to nine digits. */
    public static String show(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(9)).stripTrailingZeros();
        return Math.abs(value) < 1e13 && Math.abs(value) >= 1e-6 ? rounded.toPlainString() : rounded.toString();
    }

    /** The first twenty of some texts, each in quotes. */
    public static String quoteAll(List<String> texts) {
        return String.join(", ", texts.stream().limit(20).map(Numbers::quote).toList())
                + (texts.size() > 20 ? " and more" : "");
    }

    /** Users' text in quotes, cut short and without control characters. */
    public static String quote(String text) {
        String start = text.length() > 60 ? text.substring(0, 57) + "..." : text;
        return '"' + start.replaceAll("\\p{Cc}", "?") + '"';
    }
}
