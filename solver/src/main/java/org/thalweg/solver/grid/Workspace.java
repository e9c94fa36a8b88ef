package org.thalweg.solver.grid;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One thread's temporary fields on one level of the multigrid. They serve tile after tile, and so stay in cache. */
public final class Workspace {
    public final Evaluation evaluation;
    public final ArrayInterpreter interpreter = new ArrayInterpreter();

    /** The arrays that this stage has asked for. */
    public final Storage inUse = new Storage();

    private final Storage kept = new Storage();
    private long[] selection = new long[0];
    private @Nullable Workspace coarser;

    public Workspace(Evaluation evaluation) {
        this.evaluation = evaluation;
    }

    void beginStage() {
        inUse.forgetFloats();
    }

    Workspace coarser() {
        if (coarser == null) {
            coarser = new Workspace(evaluation);
        }
        return coarser;
    }

    /** Puts an array of at least some length into use for the rest of the stage. */
    public float[] lend(int slot, int length, boolean zeroed) {
        float[] values = kept.floats(slot);
        if (values == null || values.length < length) {
            values = kept.makeFloats(slot, length, false);
        } else if (zeroed) {
            Arrays.fill(values, 0);
        }
        inUse.put(slot, values);
        return values;
    }

    /** Room for the groups that a kernel is to visit in one layer. */
    public long[] selection(int words) {
        if (selection.length < words) {
            selection = new long[words];
        }
        return selection;
    }
}
