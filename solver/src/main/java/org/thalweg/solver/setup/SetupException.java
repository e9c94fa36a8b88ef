package org.thalweg.solver.setup;

/** A setup that cannot run. The message names the cause and the remedy. */
public final class SetupException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String table;
    private final int index;

    /** The fault lies in entry {@code index} of the case file's {@code table}, such as "inflow" or "initial". */
    public SetupException(String table, int index, String message) {
        super(message);
        this.table = table;
        this.index = index;
    }

    public String table() {
        return table;
    }

    public int index() {
        return index;
    }
}
