package org.thalweg.solver.grid;

import static jdk.incubator.vector.FloatVector.fromArray;
import static org.thalweg.solver.grid.Lanes.FLOATS;
import static org.thalweg.solver.grid.Lanes.FLOATS_CLASS;
import static org.thalweg.solver.grid.Lanes.GROUP;
import static org.thalweg.solver.grid.Lanes.LANES;
import static org.thalweg.solver.numerics.Arithmetic.exponent;
import static org.thalweg.solver.numerics.Arithmetic.mantissa;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/** The {@link ArrayInterpreter}'s operations on floats, each a loop of its own that the JIT compiles in no time. Truth is 1 or 0. */
final class ArrayOperations {
    private static final float[] ZEROS = new float[GROUP];
    private static final float[] ONES = {1, 1, 1, 1, 1, 1, 1, 1};

    private ArrayOperations() {}

    static void apply(ArrayProgram.Operator operator, float[] a, float[] b, float[] c, float[] out, int length) {
        switch (operator) {
            case ADD -> add(a, b, out, length);
            case SUBTRACT -> subtract(a, b, out, length);
            case MULTIPLY, AND -> multiply(a, b, out, length);
            case DIVIDE -> divide(a, b, out, length);
            case ABS -> magnitude(a, out, length);
            case SQRT -> root(a, out, length);
            case LESS -> less(a, b, out, length);
            case GREATER -> less(b, a, out, length);
            case SELECT -> select(a, b, c, out, length);
            default -> {
                for (int n = 0; n < length; n++) {
                    out[n] = (float) apply(operator, a[n], b[n]);
                }
            }
        }
    }

    /** The rare operations on floats, and all on doubles. */
    static double apply(ArrayProgram.Operator operator, double a, double b) {
        return switch (operator) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case NEGATE -> -a;
            case ABS -> Math.abs(a);
            case SQRT -> Math.sqrt(a);
            case EXPONENT -> exponent((float) a);
            case MANTISSA -> mantissa((float) a);
            case LESS -> a < b ? 1 : 0;
            case AT_MOST -> a <= b ? 1 : 0;
            case GREATER -> a > b ? 1 : 0;
            case AT_LEAST -> a >= b ? 1 : 0;
            case EQUAL -> a == b ? 1 : 0;
            case UNEQUAL -> a != b ? 1 : 0;
            case OR -> a + b - a * b;
            case NOT -> 1 - a;
            default -> throw new IllegalArgumentException(operator + " is no arithmetic");
        };
    }

    private static void add(float[] a, float[] b, float[] out, int length) {
        for (int n = 0; n < length; n += LANES) {
            store(load(a, n).add(load(b, n)), out, n);
        }
    }

    private static void subtract(float[] a, float[] b, float[] out, int length) {
        for (int n = 0; n < length; n += LANES) {
            store(load(a, n).sub(load(b, n)), out, n);
        }
    }

    private static void multiply(float[] a, float[] b, float[] out, int length) {
        for (int n = 0; n < length; n += LANES) {
            store(load(a, n).mul(load(b, n)), out, n);
        }
    }

    private static void divide(float[] a, float[] b, float[] out, int length) {
        for (int n = 0; n < length; n += LANES) {
            store(load(a, n).div(load(b, n)), out, n);
        }
    }

    private static void magnitude(float[] a, float[] out, int length) {
        for (int n = 0; n < length; n += LANES) {
            store(load(a, n).abs(), out, n);
        }
    }

    private static void root(float[] a, float[] out, int length) {
        for (int n = 0; n < length; n += LANES) {
            store(load(a, n).sqrt(), out, n);
        }
    }

    private static void less(float[] a, float[] b, float[] out, int length) {
        for (int n = 0; n < length; n += LANES) {
            store(load(ZEROS, 0).blend(load(ONES, 0), load(a, n).compare(VectorOperators.LT, load(b, n))), out, n);
        }
    }

    private static void select(float[] a, float[] b, float[] c, float[] out, int length) {
        for (int n = 0; n < length; n += LANES) {
            store(load(c, n).blend(load(b, n), load(a, n).compare(VectorOperators.GT, 0f)), out, n);
        }
    }

    /** Copies groups from some places to others. */
    static void copy(float[] from, int source, int[] sources, float[] to, int target, int[] targets, int groups) {
        for (int g = 0; g < groups; g++) {
            for (int lane = 0; lane < GROUP; lane += LANES) {
                store(load(from, source + sources[g] + lane), to, target + targets[g] + lane);
            }
        }
    }

    /** These two are inlined, since their callers are so short. */
    private static FloatVector load(float[] values, int index) {
        return FLOATS_CLASS.cast(fromArray(FLOATS, values, index));
    }

    private static void store(FloatVector vector, float[] values, int index) {
        FLOATS_CLASS.cast(vector).intoArray(values, index);
    }
}
