package org.thalweg.solver.field;

import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Tile;

/** A double in each cell. */
public final class ExactCellField extends ExactField {
    ExactCellField(Declaration declared) {
        super(declared, true);
    }

    public static int start(Tile tile, int layer) {
        return tile.cell(0, layer);
    }

    public double at(Cell at) {
        return values(at.tile())[start(at.tile(), at.layer()) + at.column()];
    }

    public void set(Cell at, double value) {
        values(at.tile())[start(at.tile(), at.layer()) + at.column()] = value;
    }

    public void add(Cell at, double value) {
        set(at, at(at) + value);
    }
}
