package org.thalweg.io.casefile;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.thalweg.io.InputException;
import org.thalweg.io.crs.Crs;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupException;
import org.thalweg.solver.setup.Survey;

/**
 * A case, read and checked: plain data that needs none of its files any more.
 *
 * @param text the case file as written, followed by a comment for each {@code --set}
 * @param notes what the user should hear before the run starts, one sentence or two each
 * @param file the case file's path, for messages
 * @param places where the file's tables begin
 * @param ground the terrain with its cuts, and without the obstacles
 * @param derived whether any of its files was projected or triangulated, which another version may do a little differently
 * @param outlines of the obstacles that have a name
 */
public record Case(
        String title,
        String text,
        Setup setup,
        Schedule schedule,
        Crs crs,
        List<String> notes,
        String file,
        List<TablePosition> places,
        List<Warning> warnings,
        Survey ground,
        boolean derived,
        List<ObstacleOutline> outlines) {
    public Case(
            String title,
            String text,
            Setup setup,
            Schedule schedule,
            Crs crs,
            List<String> notes,
            String file,
            List<TablePosition> places) {
        this(title, text, setup, schedule, crs, notes, file, places, List.of(), groundOf(setup), false, List.of());
    }

    /** The line on which entry {@code index} of a table begins; a plain table has only entry 0. */
    public record TablePosition(String table, int index, int line) {}

    /** A case made by code, with no file behind it. */
    public static Case of(String title, Setup setup, Schedule schedule, Crs crs) {
        return new Case(title, "", setup, schedule, crs, List.of(), title, List.of());
    }

    /** The whole path of its file, which its own paths start from; empty for a case made by code. */
    public String location() {
        return text.isEmpty() ? "" : Path.of(file).toAbsolutePath().normalize().toString();
    }

    /** The same with more warnings. */
    public Case warned(List<Warning> more) {
        List<Warning> all = Stream.concat(warnings.stream(), more.stream()).toList();
        return new Case(title, text, setup, schedule, crs, notes, file, places, all, ground, derived, outlines);
    }

    /** The same with another setup. */
    public Case with(Setup other) {
        return new Case(
                title, text, other, schedule, crs, notes, file, places, warnings, groundOf(other), derived, outlines);
    }

    /** The same without a record of the loads on its obstacles. */
    public Case withoutLoads() {
        return new Case(
                title,
                text,
                setup.toBuilder().bodies(List.of()).build(),
                schedule,
                crs,
                notes,
                file,
                places,
                warnings,
                ground,
                derived,
                List.of());
    }

    /** The same with level columns. */
    public Case withoutSurvey() {
        Survey plain = Survey.of(setup.grid(), ground.plainBed());
        return new Case(
                title,
                text,
                setup.withoutSurvey(),
                schedule,
                crs,
                notes,
                file,
                places,
                warnings,
                plain,
                derived,
                outlines);
    }

    private static Survey groundOf(Setup setup) {
        Survey survey = setup.survey();
        return survey == null ? Survey.of(setup.grid(), setup.bed()) : survey;
    }

    /** A place as the user knows it: in the map's unit, to within a cell. */
    public String show(Point place) {
        double unit = crs.metresPerUnit();
        int decimals = (int) Math.max(0, Math.ceil(-Math.log10(setup.grid().x().width(0) / unit / 2)));
        return String.format(
                Locale.ROOT, "(%." + decimals + "f, %." + decimals + "f)", place.x() / unit, place.y() / unit);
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
