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

    /** The registers. */
    private float[][] floats = new float[0][];

    private double[][] doubles = new double[0][];

    /** Gives the number of groups that were selected. */
    public int run(ArrayProgram program, Tile tile, long[] selected, Object[] arrays, double[] numbers) {
        if (floats.length < program.registers()) {
            floats = new float[2 * program.registers()][GROUP * BATCH];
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
                onDoubles(next, arrays, numbers, groups);
            } else {
                onFloats(next, arrays, numbers, groups);
            }
        }
    }

    private void onFloats(ArrayProgram.Instruction in, Object[] arrays, double[] numbers, int groups) {
        float[] out = floats[in.result()];
        switch (in.operator()) {
            case UNIFORM -> Arrays.fill(out, 0, GROUP * groups, (float) numbers[in.a()]);
            case LOAD ->
                ArrayOperations.copy(
                        (float[]) arrays[in.a()], (int) numbers[in.b()] + in.c(), columns, out, 0, IN_ORDER, groups);
            case STORE ->
                ArrayOperations.copy(
                        floats[in.c()], 0, IN_ORDER, (float[]) arrays[in.a()], (int) numbers[in.b()], columns, groups);
            case CONVERT -> ExactArrayOperations.widen(floats[in.a()], doubles[in.result()], GROUP * groups);
            default ->
                ArrayOperations.apply(
                        in.operator(), floats[in.a()], floats[in.b()], floats[in.c()], out, GROUP * groups);
        }
    }

    private void onDoubles(ArrayProgram.Instruction in, Object[] arrays, double[] numbers, int groups) {
        double[] out = doubles[in.result()];
        int length = GROUP * groups;
        switch (in.operator()) {
            case UNIFORM -> Arrays.fill(out, 0, length, numbers[in.a()]);
            case LOAD ->
                ExactArrayOperations.copy(
                        (double[]) arrays[in.a()], (int) numbers[in.b()] + in.c(), columns, out, 0, IN_ORDER, groups);
            case STORE ->
                ExactArrayOperations.copy(
                        doubles[in.c()],
                        0,
                        IN_ORDER,
                        (double[]) arrays[in.a()],
                        (int) numbers[in.b()],
                        columns,
                        groups);
            case SELECT -> ExactArrayOperations.select(floats[in.a()], doubles[in.b()], doubles[in.c()], out, length);
            default ->
                ExactArrayOperations.apply(
                        in.operator(), doubles[in.a()], doubles[in.b()], out, floats[in.result()], length);
        }
    }
}
