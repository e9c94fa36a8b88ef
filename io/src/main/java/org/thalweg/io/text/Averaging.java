package org.thalweg.io.text;

import java.util.Arrays;
import java.util.Locale;
import org.thalweg.io.text.TextTable.Row;

/** Over what time a record's values are means. A mean is placed in the middle of that time. */
enum Averaging {
    NONE(""),
    DAILY("; daily means, placed at noon"),
    MONTHLY("; monthly means, placed in the middle of the month"),
    /** HEC-DSS dates a mean by the end of its period. */
    PERIOD_ENDING("; means, placed in the middle of the period before each time");

    private static final double DAY = 86_400;

    private final String reading;

    Averaging(String reading) {
        this.reading = reading;
    }

    static Averaging of(TextTable sheet, Row row, int column) {
        if (Usgs.dailyMean(sheet, row, column)) {
            return DAILY;
        }
        if (sheet.heading(column).matches("(?i).*per-aver.*")) {
            return PERIOD_ENDING;
        }
        String remarks = String.join(" ", sheet.preamble()).toUpperCase(Locale.ROOT);
        if (!sheet.fromGrdc()) {
            return NONE;
        }
        return remarks.contains("MEAN DAILY") ? DAILY : remarks.contains("MEAN MONTHLY") ? MONTHLY : NONE;
    }

    String reading() {
        return reading;
    }

    /** The times at which the values stand, from those that the file gives. */
    double[] centred(double[] seconds) {
        double[] centred = new double[seconds.length];
        Arrays.setAll(centred, n -> seconds[n] + shift(seconds, n));
        return centred;
    }

    private double shift(double[] seconds, int n) {
        int later = Math.max(1, n);
        return switch (this) {
            case NONE -> 0;
            case DAILY -> DAY / 2;
            case MONTHLY -> 15 * DAY;
            case PERIOD_ENDING -> seconds.length < 2 ? 0 : -Math.abs(seconds[later] - seconds[later - 1]) / 2;
        };
    }
}
