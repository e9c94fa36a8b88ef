package org.thalweg.solver.field;

import static jdk.incubator.vector.FloatVector.fromArray;
import static org.thalweg.solver.grid.Lanes.FLOATS;
import static org.thalweg.solver.grid.Lanes.FLOATS_CLASS;
import static org.thalweg.solver.grid.Lanes.GROUP;
import static org.thalweg.solver.grid.Lanes.LANES;
import static org.thalweg.solver.numerics.Arithmetic.max;

import java.util.Arrays;
import jdk.incubator.vector.VectorOperators;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Region;
import org.thalweg.solver.grid.Tile;

/** A float for each column. A temporary one is zero when a stage begins, unless it is declared uncleared. */
public final class ColumnField extends FloatField {
    ColumnField(Declaration declared) {
        super(declared, false);
    }

    @Override
    int offset(Tile tile, int layer) {
        return 0;
    }

    public float at(Cell at) {
        return values(at.tile())[at.column()];
    }

    public void set(Cell at, float value) {
        values(at.tile())[at.column()] = value;
    }

    public void add(Cell at, float value) {
        set(at, at(at) + value);
    }

    public void clear(Tile tile) {
        Arrays.fill(values(tile), 0);
    }

    /** The greatest value in a region's columns, or zero if that is more. */
    public float greatest(Region region) {
        Tile tile = region.tile;
        float[] values = values(tile);
        float most = 0;
        for (int word = 0; word < tile.words; word++) {
            for (long bits = region.groups(0, word); bits != 0; bits &= bits - 1) {
                int p = tile.firstColumn + GROUP * (64 * word + Long.numberOfTrailingZeros(bits));
                for (int lane = 0; lane < GROUP; lane += LANES) {
                    var lanes = FLOATS_CLASS.cast(fromArray(FLOATS, values, p + lane));
                    if (lanes.compare(VectorOperators.GT, most).anyTrue()) {
                        for (int n = p + lane; n < p + lane + LANES; n++) {
                            most = max(most, values[n]);
                        }
                    }
                }
            }
        }
        return most;
    }
}
