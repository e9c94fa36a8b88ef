package org.thalweg.solver.field;

import org.thalweg.solver.grid.Cell;

/** A double for each column. */
public final class ExactColumnField extends ExactField {
    ExactColumnField(Declaration declared) {
        super(declared, false);
    }

    public double at(Cell at) {
        return values(at.tile())[at.column()];
    }

    public void set(Cell at, double value) {
        values(at.tile())[at.column()] = value;
    }

    public void add(Cell at, double value) {
        set(at, at(at) + value);
    }
}
