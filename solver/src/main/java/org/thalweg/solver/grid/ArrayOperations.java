package org.thalweg.solver.grid;

import static jdk.incubator.vector.FloatVector.fromArray;
import static org.thalweg.solver.grid.Lanes.FLOATS;
import static org.thalweg.solver.grid.Lanes.FLOATS_CLASS;
import static org.thalweg.solver.grid.Lanes.GROUP;
import static org.thalweg.solver.grid.Lanes.LANES;
import static org.thalweg.solver.numerics.Arithmetic.exponent;
import static org.thalweg.solver.numerics.Arithmetic.mantissa;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/** The {@link ArrayInterpreter}'s operations on floats, each a loop of its own that the JIT compiles in no time. Truth is 1 or 0. */
final class ArrayOperations {
    private static final float[] ZEROS = new float[GROUP];
    private static final float[] ONES = {1, 1, 1, 1, 1, 1, 1, 1};

    /** Calls go through this, so that the JIT cannot inline the loops into one method, where it would box their vectors. */
    interface Operation {
        void apply(float[] a, float[] b, float[] c, float[] out, int length);
    }

    private static final Operation[] OPERATIONS = Arrays.stream(ArrayProgram.Operator.values())
            .map(ArrayOperations::of)
            .toArray(Operation[]::new);

    private ArrayOperations() {}

    static void apply(ArrayProgram.Operator operator, float[] a, float[] b, float[] c, float[] out, int length) {
        OPERATIONS[operator.ordinal()].apply(a, b, c, out, length);
    }

    private static Operation of(ArrayProgram.Operator operator) {
        return switch (operator) {
            case ADD -> (a, b, c, out, length) -> add(a, b, out, length);
            case SUBTRACT -> (a, b, c, out, length) -> subtract(a, b, out, length);
            case MULTIPLY, AND -> (a, b, c, out, length) -> multiply(a, b, out, length);
            case DIVIDE -> (a, b, c, out, length) -> divide(a, b, out, length);
            case ABS -> (a, b, c, out, length) -> magnitude(a, out, length);
            case SQRT -> (a, b, c, out, length) -> root(a, out, length);
            case LESS -> (a, b, c, out, length) -> less(a, b, out, length);
            case GREATER -> (a, b, c, out, length) -> less(b, a, out, length);
            case AT_MOST -> (a, b, c, out, length) -> atMost(a, b, out, length);
            case AT_LEAST -> (a, b, c, out, length) -> atMost(b, a, out, length);
            case EQUAL -> (a, b, c, out, length) -> equal(a, b, ZEROS, ONES, out, length);
            case UNEQUAL -> (a, b, c, out, length) -> equal(a, b, ONES, ZEROS, out, length);
            case OR -> (a, b, c, out, length) -> select(a, a, b, out, length);
            case SELECT -> ArrayOperations::select;
            default ->
                (a, b, c, out, length) -> {
                    for (int n = 0; n < length; n++) {
                        out[n] = rare(operator, a[n]);
                    }
                };
        };
    }

    private static float rare(ArrayProgram.Operator operator, float a) {
        return switch (operator) {
            case NEGATE -> -a;
            case EXPONENT -> exponent(a);
            case MANTISSA -> mantissa(a);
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

    private static void atMost(float[] a, float[] b, float[] out, int length) {
        for (int n = 0; n < length; n += LANES) {
            store(load(ZEROS, 0).blend(load(ONES, 0), load(a, n).compare(VectorOperators.LE, load(b, n))), out, n);
        }
    }

    private static void equal(float[] a, float[] b, float[] ifNot, float[] ifSo, float[] out, int length) {
        for (int n = 0; n < length; n += LANES) {
            store(load(ifNot, 0).blend(load(ifSo, 0), load(a, n).compare(VectorOperators.EQ, load(b, n))), out, n);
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
