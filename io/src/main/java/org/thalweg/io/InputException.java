package org.thalweg.io;

import java.nio.file.Path;

/** Input that cannot be used: exit status 2. The message reads "file:line: cause. Remedy." and is shown as it is. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** A fault that lies in no file, or whose message already says where. */
    public InputException(String message) {
        super(message);
    }

    /** A fault in a file as a whole. */
    public InputException(Path file, String causeAndRemedy) {
        super(file + ": " + causeAndRemedy);
    }

    /** A fault on a line of a file, counted from 1. */
    public InputException(Path file, int line, String causeAndRemedy) {
        super(file + ":" + line + ": " + causeAndRemedy);
    }
}
