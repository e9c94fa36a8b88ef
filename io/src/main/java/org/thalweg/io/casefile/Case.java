package org.thalweg.io.casefile;

import java.util.List;
import org.thalweg.io.InputException;
import org.thalweg.io.crs.Crs;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupException;

/**
 * A case, read and checked: plain data that needs none of its files any more.
 *
 * @param text the case file as written, followed by a comment for each {@code --set}
 * @param notes what the user should hear before the run starts, one sentence or two each
 * @param file the case file's path, for messages
 * @param places where the file's tables begin
 */
public record Case(
        String title,
        String text,
        Setup setup,
        Schedule schedule,
        Crs crs,
        List<String> notes,
        String file,
        List<TablePosition> places) {
    /** The line on which entry {@code index} of a table begins; a plain table has only entry 0. */
    public record TablePosition(String table, int index, int line) {}

    /** A case made by code, with no file behind it. */
    public static Case of(String title, Setup setup, Schedule schedule, Crs crs) {
        return new Case(title, "", setup, schedule, crs, List.of(), title, List.of());
    }

    /** The solver's objection, with the file and line that it concerns. */
    public InputException locate(SetupException fault) {
        String line = places.stream()
                .filter(place -> place.table().equals(fault.table()) && place.index() == fault.index())
                .map(place -> ":" + place.line())
                .findFirst()
                .orElse("");
        return new InputException(file + line + ": " + fault.getMessage());
    }
}
