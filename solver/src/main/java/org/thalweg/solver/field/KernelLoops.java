package org.thalweg.solver.field;

import org.jspecify.annotations.Nullable;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Evaluation;
import org.thalweg.solver.grid.Region;
import org.thalweg.solver.grid.Tile;

/** The generated loops of one kernel, and the choice among them. */
public abstract class KernelLoops<T> {
    /** The bits of a variant. */
    private static final int WHOLE = 1;

    private static final int EVENLY_SPACED = 2;
    private static final int DEPTH_AVERAGED = 4;

    private static final int VARIANTS = 8;

    private final @Nullable Loop[] loops = new Loop[VARIANTS * Tile.SHAPES];
    private final boolean knowsWholeCells;

    protected KernelLoops(boolean knowsWholeCells) {
        this.knowsWholeCells = knowsWholeCells;
    }

    public static <T> KernelLoops<T> none() {
        throw new IllegalArgumentException("the kernel takes only horizontal directions");
    }

    protected abstract void formula(T owner, Cell at);

    protected abstract Loop loop(int variant);

    public final void run(T owner, Region region, boolean downward) {
        for (int k = region.first(), first = k, end = region.end(); k < end; k++) {
            runLayer(owner, region, downward ? first + end - 1 - k : k);
        }
    }

    public final void runLayer(T owner, Region region, int layer) {
        if (!region.spans(layer)) {
            return;
        }
        Tile tile = region.tile;
        long[] selected = tile.workspace().selection(tile.words);
        int variant = (tile.evenlySpaced ? EVENLY_SPACED : 0) | (tile.depthAveraged ? DEPTH_AVERAGED : 0);
        if (knowsWholeCells && tile.whole.own.spans(layer)) {
            if (region.select(layer, tile.whole, true, selected)) {
                evaluate(owner, region, layer, selected, variant | WHOLE);
            }
            if (region.select(layer, tile.whole, false, selected)) {
                evaluate(owner, region, layer, selected, variant);
            }
        } else if (region.select(layer, selected)) {
            evaluate(owner, region, layer, selected, variant);
        }
    }

    private void evaluate(T owner, Region region, int layer, long[] selected, int variant) {
        Evaluation evaluation = region.tile.workspace().evaluation;
        if (evaluation == Evaluation.FORMULA) {
            cellByCell(owner, region.tile, layer, selected);
            return;
        }
        Loop loop = loops[VARIANTS * region.tile.shape + variant];
        if (loop == null) {
            loop = make(region.tile, variant);
        }
        loop.run(owner, region, layer, selected, loop.isOnVectors(evaluation));
    }

    private synchronized Loop make(Tile tile, int variant) {
        Loop loop = loops[VARIANTS * tile.shape + variant];
        if (loop == null) {
            loop = tile.shape == 0 ? loop(variant) : loop(variant).forShape(tile);
            loops[VARIANTS * tile.shape + variant] = loop;
        }
        return loop;
    }

    private void cellByCell(T owner, Tile tile, int layer, long[] selected) {
        for (int p = tile.firstColumn; p < tile.endColumn; p++) {
            if ((selected[tile.group(p) >> 6] >> tile.group(p) & 1) != 0) {
                formula(owner, new Cell(tile, p, layer));
            }
        }
    }
}
