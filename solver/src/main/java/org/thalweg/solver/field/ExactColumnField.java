package org.thalweg.solver.field;

/** A double for each column. */
public final class ExactColumnField extends ExactField {
    ExactColumnField(Declaration declared) {
        super(declared, false);
    }
}
