package org.thalweg.cases;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** How measured figures are printed. */
public final class Figures {
    private static final double TINY = 1e-4;

    private Figures() {}

    /** Three significant digits. */
    public static String digits(double value) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros();
        return value != 0 && Math.abs(value) < TINY
                ? String.format(Locale.ROOT, "%.2e", value).replaceAll("\\.?0*e-0*", "e-")
                : rounded.toPlainString();
    }
}
