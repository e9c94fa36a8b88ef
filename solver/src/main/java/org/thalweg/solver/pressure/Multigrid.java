package org.thalweg.solver.pressure;

import static jdk.incubator.vector.FloatVector.fromArray;
import static org.thalweg.solver.grid.Lanes.F;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.solver.exchange.Mosaic;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Tiling;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;

/**
 * The coarse-grid correction that goes between two sweeps, for grids on which the pressure reaches across many columns.
 * Each coarser grid merges the columns in pairs, one way or both, and keeps the layers.
 *
 * <p>After a sweep without over-relaxation the black columns are in balance, and a red column lacks just what the
 * changes of its black neighbours now drive into it. That residual needs no vertical terms.
 */
final class Multigrid {
    private static final Field[] PHI = {Field.PHI};
    private static final Field[] SOURCE = {Field.SOURCE};
    private static final Field[] SYSTEM = {Field.X_WET, Field.Y_WET, Field.RISE};
    private static final Field[] EXTENT = {Field.REACH, Field.TOP, Field.LEAK, Field.RESISTANCE, Field.FLUID};

    /** Tiles have a side that is a multiple of 16. */
    private static final int MOST = 4;

    private static final int COARSEST_SWEEPS = 3;

    /** Sweeps do not smooth along the longer side of a cell, so past this ratio of sides only the shorter is merged. */
    private static final double OBLONG = 1.5;

    private final List<Mosaic> grids = new ArrayList<>();
    private final List<Merging> mergings = new ArrayList<>();
    private int arranged = -1;
    private int depth;

    Multigrid(Mosaic finest, Grid grid) {
        grids.add(finest);
        Tiling tiling = finest.tiling();
        double aspect = Math.min(tiling.nx(), tiling.ny()) > 2 ? narrowest(grid.x()) / narrowest(grid.y()) : 1;
        while (grids.size() <= MOST && halves(tiling)) {
            Merging merging = new Merging(aspect > OBLONG ? 1 : 2, aspect < 1 / OBLONG ? 1 : 2);
            aspect *= (double) merging.x() / merging.y();
            tiling = tiling.coarser(merging.x(), merging.y());
            mergings.add(merging);
            grids.add(finest.coarser(tiling));
        }
    }

    private static double narrowest(Axis axis) {
        return IntStream.range(0, axis.cells()).mapToDouble(axis::width).min().orElseThrow();
    }

    private static boolean halves(Tiling tiling) {
        return !(tiling.periodicX() && tiling.nx() % 2 == 1)
                && !(tiling.periodicY() && tiling.ny() % 2 == 1)
                && Math.max(tiling.nx(), tiling.ny()) > 2;
    }

    /** Whether the grid can be coarsened at all: a periodic direction needs an even number of cells. */
    boolean possible() {
        return grids.size() > 1;
    }

    /** Collective. Builds coarser grids until the pressure, which reaches so many fine columns, spans about one. */
    void prepare(int[] owners, double reach) {
        int inUse = 0;
        for (int owner : owners) {
            inUse += owner >= 0 ? 1 : 0;
        }
        for (int level = 1; level < grids.size() && inUse != arranged; level++) {
            grids.get(level).arrange(owners, grids.get(level).tiling()::create);
        }
        arranged = inUse;
        depth = 0;
        while (depth < grids.size() - 1 && (depth == 0 || reach > 1.5 * (1 << depth))) {
            Mosaic fine = grids.get(depth);
            Merging merging = mergings.get(depth);
            Mosaic coarse = grids.get(++depth);
            coarse.exchange(EXTENT, null, (tile, scratch) -> merging.columns(fine.tile(tile.number), tile));
            coarse.exchange(SYSTEM, null, (tile, scratch) -> merging.cells(fine.tile(tile.number), scratch, tile));
            coarse.each((tile, scratch) -> {
                Sweep.factorise(tile, scratch);
                float[] one = scratch.plane(tile);
                Arrays.fill(one, 1);
                Sweep.relaxBy(tile, coarse.tiling(), one);
            });
        }
    }

    /** Keeps PHI as it is before a sweep, from which the residual follows. */
    static void remember(Tile tile) {
        float[] phi = tile.floats(Field.PHI);
        float[] before = tile.floats(Field.PHI_BEFORE);
        for (int m = 0; m < tile.wide.count; m++) {
            fromArray(F, phi, tile.wide.cell[m]).intoArray(before, tile.wide.cell[m]);
        }
    }

    /** Collective. Corrects the finest grid's PHI after a sweep that was remembered. */
    void correct() {
        correct(0);
    }

    private void correct(int level) {
        Merging merging = mergings.get(level);
        Mosaic fine = grids.get(level);
        Mosaic coarse = grids.get(level + 1);
        coarse.exchange(SOURCE, null, (tile, scratch) -> merging.residual(fine.tile(tile.number), scratch, tile));
        for (int sweep = 0; sweep < (level + 1 == depth ? COARSEST_SWEEPS : 2); sweep++) {
            if (sweep == 1 && level + 1 < depth) {
                correct(level + 1);
            }
            boolean fresh = sweep == 0;
            coarse.exchange(PHI, null, (tile, scratch) -> {
                if (fresh && level + 1 < depth) {
                    remember(tile);
                }
                Sweep.both(tile, scratch, fresh);
            });
        }
        fine.each((tile, scratch) -> merging.spread(coarse.tile(tile.number), tile));
    }
}
