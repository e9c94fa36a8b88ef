package org.thalweg.io.casefile;

import java.nio.file.Path;
import java.util.List;
import org.thalweg.io.InputException;

/** Reads a case and the files that it names. */
public final class CaseFile {
    private CaseFile() {}

    /**
     * Reads a TOML file, or the {@code case.toml} of a folder.
     *
     * @param overrides each KEY=VALUE, as given to {@code --set}
     * @throws InputException for anything wrong with the input
     */
    public static Case read(Path caseOrFolder, List<String> overrides) {
        throw new InputException(caseOrFolder, "this build cannot read case files.");
    }
}
