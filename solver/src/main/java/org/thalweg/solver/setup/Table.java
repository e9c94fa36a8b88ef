package org.thalweg.solver.setup;

import java.util.Arrays;

/** A function given by points with strictly rising {@code x}: linear between them and level beyond. */
public record Table(double[] x, double[] y) {
    public static Table constant(double value) {
        return new Table(new double[] {0}, new double[] {value});
    }

    public boolean isConstant() {
        return Arrays.stream(y).allMatch(value -> value == y[0]);
    }

    /** The greatest value. */
    public double greatest() {
        return Arrays.stream(y).max().orElseThrow();
    }

    /** The mean between two positions. */
    public double mean(double from, double to) {
        int found = Arrays.binarySearch(x, from);
        int next = found >= 0 ? found + 1 : -found - 1;
        if (next == x.length || x[next] >= to) {
            return at(0.5 * (from + to));
        }
        double sum = 0;
        for (double start = from; start < to; next++) {
            double end = next < x.length ? Math.min(to, x[next]) : to;
            sum += (end - start) * at(0.5 * (start + end));
            start = end;
        }
        return sum / (to - from);
    }

    public double at(double position) {
        int found = Arrays.binarySearch(x, position);
        if (found >= 0) {
            return y[found];
        }
        int next = -found - 1;
        if (next == 0 || next == x.length) {
            return y[Math.min(next, x.length - 1)];
        }
        return y[next - 1] + (y[next] - y[next - 1]) * (position - x[next - 1]) / (x[next] - x[next - 1]);
    }
}
