package org.thalweg.api;

/** A run that did not reach its end. The message is the one that the command would print. */
public final class RunException extends Exception {
    private static final long serialVersionUID = 1;

    private final Kind kind;

    /** Why the run ended. */
    public enum Kind {
        /** The case or an option cannot be used. */
        INPUT,
        DIVERGED,
        /** The disk or the nodes failed. */
        MACHINE,
        /** It was asked to stop, and can be resumed. */
        STOPPED
    }

    RunException(Kind kind, RuntimeException cause) {
        super(cause.getMessage(), cause);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
