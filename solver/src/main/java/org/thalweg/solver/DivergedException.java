package org.thalweg.solver;

/** The flow left the range of physical values. Every node throws it at the same step, with place and time. */
public final class DivergedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public DivergedException(String message) {
        super(message);
    }
}
