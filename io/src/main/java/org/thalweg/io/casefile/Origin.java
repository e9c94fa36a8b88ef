package org.thalweg.io.casefile;

import java.nio.file.Path;
import org.thalweg.io.InputException;

/**
 * Where something in a case was said.
 *
 * @param line in the case file, or 0 for none
 * @param override the KEY=VALUE that said it, or empty if the file did
 */
record Origin(Path file, int line, String override) {
    boolean overridden() {
        return !override.isEmpty();
    }

    InputException fault(String causeAndRemedy) {
        if (overridden()) {
            return new InputException(file, "--set " + override + ": " + causeAndRemedy);
        }
        return line > 0 ? new InputException(file, line, causeAndRemedy) : new InputException(file, causeAndRemedy);
    }
}
