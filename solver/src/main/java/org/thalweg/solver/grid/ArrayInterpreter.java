package org.thalweg.solver.grid;

import static org.thalweg.solver.grid.Lanes.GROUP;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Runs a kernel one instruction at a time on a batch of cells. That takes a few times as long as its compiled loop, with the same
 * bits, and needs no warm-up, since all kernels share a dozen small loops.
 */
public final class ArrayInterpreter {
    /** The groups in a batch. */
    private static final int BATCH = 32;

    private static final int[] IN_ORDER =
            IntStream.range(0, BATCH).map(g -> GROUP * g).toArray();

    /** The first column of each group of the batch. */
    private final int[] columns = new int[BATCH];

    /** Each instruction's result. */
    private float[][] floats = new float[0][];

    private double[][] doubles = new double[0][];

    /** Gives the number of groups that were selected. */
    public int run(ArrayProgram program, Tile tile, long[] selected, Object[] arrays, double[] numbers) {
        if (floats.length < program.instructions().size()) {
            floats = new float[2 * program.instructions().size()][GROUP * BATCH];
            doubles = new double[floats.length][GROUP * BATCH];
        }
        int count = 0;
        for (int word = 0; word < tile.words; word++) {
            for (long bits = selected[word]; bits != 0; bits &= bits - 1) {
                columns[count++ % BATCH] = tile.firstColumn + GROUP * (64 * word + Long.numberOfTrailingZeros(bits));
                if (count % BATCH == 0) {
                    batch(program, arrays, numbers, BATCH, count == BATCH);
                }
            }
        }
        if (count % BATCH > 0) {
            batch(program, arrays, numbers, count % BATCH, count < BATCH);
        }
        return count;
    }

    private void batch(ArrayProgram program, Object[] arrays, double[] numbers, int groups, boolean isFirst) {
        for (int n = 0; n < program.instructions().size(); n++) {
            ArrayProgram.Instruction next = program.instructions().get(n);
            if (next.operator() == ArrayProgram.Operator.UNIFORM && !isFirst) {
                continue;
            }
            if (next.onDoubles()) {
                onDoubles(next, n, arrays, numbers, groups);
            } else {
                onFloats(next, n, arrays, numbers, groups);
            }
        }
    }

    private void onFloats(ArrayProgram.Instruction in, int result, Object[] arrays, double[] numbers, int groups) {
        float[] out = floats[result];
        switch (in.operator()) {
            case UNIFORM -> Arrays.fill(out, 0, GROUP * groups, (float) numbers[in.a()]);
            case LOAD ->
                ArrayOperations.copy(
                        (float[]) arrays[in.a()], (int) numbers[in.b()] + in.c(), columns, out, 0, IN_ORDER, groups);
            case STORE ->
                ArrayOperations.copy(
                        floats[in.c()], 0, IN_ORDER, (float[]) arrays[in.a()], (int) numbers[in.b()], columns, groups);
            case CONVERT -> widen(floats[in.a()], doubles[result], GROUP * groups);
            default ->
                ArrayOperations.apply(
                        in.operator(), floats[in.a()], floats[in.b()], floats[in.c()], out, GROUP * groups);
        }
    }

    private static void widen(float[] from, double[] to, int length) {
        for (int n = 0; n < length; n++) {
            to[n] = from[n];
        }
    }

    private void onDoubles(ArrayProgram.Instruction in, int result, Object[] arrays, double[] numbers, int groups) {
        double[] out = doubles[result];
        switch (in.operator()) {
            case UNIFORM -> Arrays.fill(out, 0, GROUP * groups, numbers[in.a()]);
            case LOAD -> copy(arrays[in.a()], (int) numbers[in.b()] + in.c(), columns, out, 0, IN_ORDER, groups);
            case STORE -> copy(doubles[in.c()], 0, IN_ORDER, arrays[in.a()], (int) numbers[in.b()], columns, groups);
            case SELECT -> select(floats[in.a()], doubles[in.b()], doubles[in.c()], out, GROUP * groups);
            default -> compute(in.operator(), doubles[in.a()], doubles[in.b()], result, GROUP * groups);
        }
    }

    private static void copy(Object from, int source, int[] sources, Object to, int target, int[] targets, int groups) {
        for (int g = 0; g < groups; g++) {
            System.arraycopy((double[]) from, source + sources[g], (double[]) to, target + targets[g], GROUP);
        }
    }

    private static void select(float[] condition, double[] chosen, double[] otherwise, double[] out, int length) {
        for (int n = 0; n < length; n++) {
            out[n] = condition[n] > 0 ? chosen[n] : otherwise[n];
        }
    }

    /** The result is kept both ways, since that of a comparison or a conversion is read as floats. */
    private void compute(ArrayProgram.Operator operator, double[] a, double[] b, int result, int length) {
        double[] out = doubles[result];
        float[] rounded = floats[result];
        for (int n = 0; n < length; n++) {
            out[n] = operator == ArrayProgram.Operator.CONVERT ? a[n] : ArrayOperations.apply(operator, a[n], b[n]);
            rounded[n] = (float) out[n];
        }
    }
}
