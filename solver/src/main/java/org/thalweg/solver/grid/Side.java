package org.thalweg.solver.grid;

import java.util.List;

/** The two families of upright faces, with the fields of each, so that one kernel serves both. */
public enum Side {
    X,
    Y;

    public static final List<Side> BOTH = List.of(X, Y);

    public Side other() {
        return this == X ? Y : X;
    }

    public Field velocity() {
        return this == X ? Field.U : Field.V;
    }

    public Field rate() {
        return this == X ? Field.U_RATE : Field.V_RATE;
    }

    public Field wet() {
        return this == X ? Field.X_WET : Field.Y_WET;
    }

    public Field flow() {
        return this == X ? Field.X_FLOW : Field.Y_FLOW;
    }

    /** A column's size along this direction. */
    public Field length() {
        return this == X ? Field.DX : Field.DY;
    }

    /** The width of the face. */
    public Field width() {
        return this == X ? Field.DY : Field.DX;
    }

    public Field perGap() {
        return this == X ? Field.X_PER_GAP : Field.Y_PER_GAP;
    }

    public Field bottom() {
        return this == X ? Field.X_BOTTOM : Field.Y_BOTTOM;
    }

    public Field top() {
        return this == X ? Field.X_TOP : Field.Y_TOP;
    }

    public Field seed() {
        return this == X ? Field.X_SEED : Field.Y_SEED;
    }

    public Field mean() {
        return this == X ? Field.X_MEAN : Field.Y_MEAN;
    }

    public Field meanBefore() {
        return this == X ? Field.X_MEAN_BEFORE : Field.Y_MEAN_BEFORE;
    }

    public Field conductance() {
        return this == X ? Field.X_CONDUCTANCE : Field.Y_CONDUCTANCE;
    }
}
