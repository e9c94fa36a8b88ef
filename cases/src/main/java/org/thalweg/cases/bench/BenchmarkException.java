package org.thalweg.cases.bench;

/** A benchmark that gave no figure that can be trusted. The message says why. */
public final class BenchmarkException extends RuntimeException {
    private static final long serialVersionUID = 1;

    BenchmarkException(String message) {
        super(message);
    }
}
