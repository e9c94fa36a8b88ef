package org.thalweg.solver.field;

import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Tile;

/** A float in each cell of the layer that is being worked on. Where nothing has set it, it holds whatever it last held. */
public final class LayerBuffer extends FloatField {
    LayerBuffer(Declaration declared) {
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
}
