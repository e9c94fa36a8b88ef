package org.thalweg.solver.field;

import static jdk.incubator.vector.FloatVector.fromArray;
import static org.thalweg.solver.grid.Lanes.FLOATS;
import static org.thalweg.solver.grid.Lanes.FLOATS_CLASS;
import static org.thalweg.solver.grid.Lanes.LANES;

import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;
import org.thalweg.solver.grid.Tile;

/** Moves a layer between a tile and the one whose columns are its columns merged {@code x} by {@code y}, each 1 or 2. */
public record Coarsening(int x, int y) {
    private static final VectorShuffle<Float> EVEN_LANES = VectorShuffle.fromOp(FLOATS, lane -> 2 * lane % LANES);
    private static final VectorShuffle<Float> DOUBLED = VectorShuffle.fromOp(FLOATS, lane -> lane / 2);
    private static final float[] LANE = {0, 1, 2, 3, 4, 5, 6, 7};

    /** Gives each of the coarse tile's own columns the sum of its fine ones. Each tile has its own values of the field. */
    public void sum(LayerBuffer field, Tile fine, Tile coarse) {
        float[] from = field.values(fine);
        float[] to = field.values(coarse);
        int north = (y - 1) * fine.row;
        // Where rows are not merged, a row is added to itself.
        float share = 0.5f * y;
        for (int j = 0; j < coarse.ny; j++) {
            int source = fine.column(0, y * j);
            int target = coarse.column(0, j);
            for (int i = 0; i < coarse.nx && x == 1; i += LANES) {
                FLOATS_CLASS
                        .cast(FLOATS_CLASS
                                .cast(fromArray(FLOATS, from, source + i))
                                .add(FLOATS_CLASS.cast(fromArray(FLOATS, from, source + i + north)))
                                .mul(share))
                        .intoArray(to, target + i);
            }
            for (int i = 0; i < coarse.nx && x == 2; i += LANES) {
                sumPairs(from, source + 2 * i, north, share, to, target + i);
            }
        }
    }

    private static void sumPairs(float[] from, int n, int north, float share, float[] to, int target) {
        var first = FLOATS_CLASS
                .cast(fromArray(FLOATS, from, n))
                .add(FLOATS_CLASS.cast(fromArray(FLOATS, from, n + north)))
                .add(FLOATS_CLASS
                        .cast(fromArray(FLOATS, from, n + 1))
                        .add(FLOATS_CLASS.cast(fromArray(FLOATS, from, n + 1 + north))));
        var second = FLOATS_CLASS
                .cast(fromArray(FLOATS, from, n + LANES))
                .add(FLOATS_CLASS.cast(fromArray(FLOATS, from, n + LANES + north)))
                .add(FLOATS_CLASS
                        .cast(fromArray(FLOATS, from, n + LANES + 1))
                        .add(FLOATS_CLASS.cast(fromArray(FLOATS, from, n + LANES + 1 + north))));
        var secondHalf = FLOATS_CLASS.cast(fromArray(FLOATS, LANE, 0)).compare(VectorOperators.GE, 0.5f * LANES);
        secondHalf.check(FLOATS);
        FLOATS_CLASS
                .cast(first.rearrange(EVEN_LANES)
                        .blend(second.rearrange(EVEN_LANES), secondHalf)
                        .mul(share))
                .intoArray(to, target);
    }

    /** Gives each fine column, in the halo too, the value of its coarse one. */
    public void repeat(LayerBuffer field, Tile coarse, Tile fine) {
        float[] from = field.values(coarse);
        float[] to = field.values(fine);
        int width = fine.nx + 2 * Tile.HALO;
        for (int j = -Tile.HALO; j < fine.ny + Tile.HALO; j++) {
            int source = coarse.column(-Tile.HALO / x, j >> (y - 1));
            int target = fine.column(-Tile.HALO, j);
            for (int i = 0; i < width && x == 1; i += LANES) {
                FLOATS_CLASS.cast(fromArray(FLOATS, from, source + i)).intoArray(to, target + i);
            }
            for (int i = 0; i < width && x == 2; i += LANES) {
                FLOATS_CLASS
                        .cast(FLOATS_CLASS
                                .cast(fromArray(FLOATS, from, source + i / 2))
                                .rearrange(DOUBLED))
                        .intoArray(to, target + i);
            }
        }
    }
}
