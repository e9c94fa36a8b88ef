package org.thalweg.cases.bench;

import java.io.PrintWriter;
import java.util.Locale;
import org.thalweg.cases.Figures;

/** Prints figures as they come, in two columns. */
final class BenchmarkReport {
    private final PrintWriter out;

    BenchmarkReport(PrintWriter out) {
        this.out = out;
    }

    void heading(String text) {
        out.println();
        say(text);
    }

    void say(String text) {
        out.println(text);
        out.flush();
    }

    void row(String label, String value) {
        say(String.format(Locale.ROOT, "  %-58s %s", label, value));
    }

    void row(String label, Spread value) {
        row(label, value.toString());
    }

    void row(String label, double value) {
        row(label, Figures.digits(value));
    }
}
