package org.thalweg.solver.field;

import org.thalweg.solver.grid.Tile;

/** A double in each cell. */
public final class ExactCellField extends ExactField {
    ExactCellField(Declaration declared) {
        super(declared, true);
    }

    public static int start(Tile tile, int layer) {
        return tile.cell(0, layer);
    }
}
