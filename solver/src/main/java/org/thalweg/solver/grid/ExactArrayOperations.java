package org.thalweg.solver.grid;

import static org.thalweg.solver.grid.Lanes.GROUP;

/** The {@link ArrayInterpreter}'s operations on doubles, as plain loops. A comparison or a conversion gives floats. */
final class ExactArrayOperations {
    private ExactArrayOperations() {}

    static void apply(
            ArrayProgram.Operator operator, double[] a, double[] b, double[] out, float[] rounded, int length) {
        switch (operator) {
            case ADD -> add(a, b, out, length);
            case SUBTRACT -> subtract(a, b, out, length);
            case MULTIPLY -> multiply(a, b, out, length);
            case DIVIDE -> divide(a, b, out, length);
            case LESS -> less(a, b, rounded, length);
            case GREATER -> less(b, a, rounded, length);
            case CONVERT -> round(a, rounded, length);
            default -> {
                for (int n = 0; n < length; n++) {
                    out[n] = rare(operator, a[n], b[n]);
                    rounded[n] = (float) out[n];
                }
            }
        }
    }

    private static double rare(ArrayProgram.Operator operator, double a, double b) {
        return switch (operator) {
            case NEGATE -> -a;
            case ABS -> Math.abs(a);
            case SQRT -> Math.sqrt(a);
            case AT_MOST -> a <= b ? 1 : 0;
            case AT_LEAST -> a >= b ? 1 : 0;
            case EQUAL -> a == b ? 1 : 0;
            case UNEQUAL -> a != b ? 1 : 0;
            default -> throw new IllegalArgumentException(operator + " is no arithmetic of doubles");
        };
    }

    private static void add(double[] a, double[] b, double[] out, int length) {
        for (int n = 0; n < length; n++) {
            out[n] = a[n] + b[n];
        }
    }

    private static void subtract(double[] a, double[] b, double[] out, int length) {
        for (int n = 0; n < length; n++) {
            out[n] = a[n] - b[n];
        }
    }

    private static void multiply(double[] a, double[] b, double[] out, int length) {
        for (int n = 0; n < length; n++) {
            out[n] = a[n] * b[n];
        }
    }

    private static void divide(double[] a, double[] b, double[] out, int length) {
        for (int n = 0; n < length; n++) {
            out[n] = a[n] / b[n];
        }
    }

    private static void less(double[] a, double[] b, float[] out, int length) {
        for (int n = 0; n < length; n++) {
            out[n] = a[n] < b[n] ? 1 : 0;
        }
    }

    private static void round(double[] a, float[] out, int length) {
        for (int n = 0; n < length; n++) {
            out[n] = (float) a[n];
        }
    }

    static void widen(float[] a, double[] out, int length) {
        for (int n = 0; n < length; n++) {
            out[n] = a[n];
        }
    }

    static void select(float[] condition, double[] chosen, double[] otherwise, double[] out, int length) {
        for (int n = 0; n < length; n++) {
            out[n] = condition[n] > 0 ? chosen[n] : otherwise[n];
        }
    }

    /** Copies groups from some places to others. */
    static void copy(double[] from, int source, int[] sources, double[] to, int target, int[] targets, int groups) {
        for (int g = 0; g < groups; g++) {
            System.arraycopy(from, source + sources[g], to, target + targets[g], GROUP);
        }
    }
}
