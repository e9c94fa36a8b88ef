package org.thalweg.solver.field;

import org.thalweg.solver.grid.Tile;

/** A {@link LayerBuffer} that keeps the layer before too. */
public final class LayerPair extends FloatField {
    LayerPair(Declaration declared) {
        super(declared, false);
    }

    public static int start(Tile tile, int layer) {
        return (layer & 1) * tile.plane;
    }

    @Override
    int offset(Tile tile, int layer) {
        return start(tile, layer);
    }
}
