package org.thalweg.solver.field;

import org.thalweg.solver.grid.Tile;

/** A float in each cell. A tile's own is zero where there is no water; a temporary one holds whatever it last held. */
public final class CellField extends FloatField {
    CellField(Declaration declared) {
        super(declared, true);
    }

    public static int start(Tile tile, int layer) {
        return tile.cell(0, layer);
    }

    @Override
    int offset(Tile tile, int layer) {
        return start(tile, layer);
    }
}
