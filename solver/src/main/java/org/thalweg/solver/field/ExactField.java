package org.thalweg.solver.field;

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
}
