package org.thalweg.solver.field;

import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Storage;
import org.thalweg.solver.grid.Tile;

/** A field of doubles. */
public abstract sealed class ExactField extends Field permits ExactCellField, ExactColumnField {
    ExactField(Declaration declared, boolean layered) {
        super(declared, layered);
    }

    /** A tile's array, for code that is no kernel. A temporary one holds whatever it last held. */
    public final double[] values(Tile tile) {
        Storage storage = temporary ? tile.workspace().inUse : tile.storage;
        double[] values = storage.doubles(slot);
        return values != null
                ? values
                : storage.makeDoubles(slot, layered ? tile.volumeLength() : tile.planeLength(), layered);
    }

    private int index(Cell at) {
        return layered ? at.tile().cell(at.column(), at.layer()) : at.column();
    }

    public final double at(Cell at) {
        return values(at.tile())[index(at)];
    }

    public final void set(Cell at, double value) {
        values(at.tile())[index(at)] = value;
    }

    public final void add(Cell at, double value) {
        set(at, at(at) + value);
    }
}
