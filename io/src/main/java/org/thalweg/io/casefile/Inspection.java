package org.thalweg.io.casefile;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that reading a case has shown. Internal.
 *
 * @param draft the case; with problems, only the parts that could be read, and null if the terrain could not
 * @param readings for each file, how it was understood
 */
public record Inspection(
        @Nullable Case draft,
        List<String> problems,
        List<String> notes,
        List<Warning> warnings,
        List<String> readings) {}
