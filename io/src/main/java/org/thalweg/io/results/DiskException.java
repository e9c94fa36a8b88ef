package org.thalweg.io.results;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A result could not be written: exit status 4. The message is shown as it is. */
public final class DiskException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public DiskException(Path file, IOException cause) {
        super(
                file + ": cannot be written (" + reason(cause) + "). Check that the disk has room and that the folder"
                        + " is writable, or choose another with -o. The results written so far are intact, and --resume continues a run.",
                cause);
    }

    DiskException(Path file, String causeAndRemedy) {
        super(file + ": " + causeAndRemedy);
    }

    /** The JDK's file exceptions give the path as their message, and the reason as their type. */
    static String reason(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof NoSuchFileException) {
            return "its folder is gone";
        }
        String reason = cause instanceof FileSystemException fault ? fault.getReason() : cause.getMessage();
        return reason == null ? cause.getClass().getSimpleName() : reason;
    }
}
