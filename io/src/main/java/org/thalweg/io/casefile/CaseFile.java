package org.thalweg.io.casefile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.thalweg.io.InputException;
import org.thalweg.io.text.Numbers;
import org.thalweg.io.text.TextFile;
import org.thalweg.solver.setup.Body;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupBuilder;
import org.thalweg.solver.setup.Survey;

/** Reads a case and the files that it names. */
public final class CaseFile {
    private static final String USUAL_NAME = "case.toml";
    private static final int MOST_MEGABYTES = 1;

    private static final Pattern DERIVED = Pattern.compile(", projected from |; triangles bridge ");

    private CaseFile() {}

    /**
     * Reads a TOML file, or the {@code case.toml} in a folder.
     *
     * @param overrides each KEY=VALUE, as given to {@code --set}
     * @throws InputException for anything wrong with the input
     */
    public static Case read(Path caseOrFolder, List<String> overrides) {
        Inspection inspection = inspect(caseOrFolder, overrides);
        List<String> problems = inspection.problems();
        if (!problems.isEmpty()) {
            throw new InputException(problems.get(0)
                    + (problems.size() == 1
                            ? ""
                            : " (`thalweg check` lists " + Numbers.count(problems.size() - 1, "more problem") + ".)"));
        }
        return Objects.requireNonNull(inspection.draft());
    }

    /** Reads as much of a case as can be read, and gathers its problems instead of throwing the first. */
    public static Inspection inspect(Path caseOrFolder, List<String> overrides) {
        Path file = Files.isDirectory(caseOrFolder) ? caseOrFolder.resolve(USUAL_NAME) : caseOrFolder;
        Findings findings = new Findings();
        Optional<Case> draft = findings.attempt(() -> text(file, findings))
                .flatMap(text -> findings.attempt(() -> new Document(file, text, overrides, findings))
                        .flatMap(document -> assemble(file, withOverrides(text, overrides), document, findings)));
        return new Inspection(
                draft.orElse(null), findings.problems(), findings.notes(), findings.warnings(), findings.readings());
    }

    private static String text(Path file, Findings findings) {
        if (!Files.exists(file)) {
            throw new InputException(
                    file, "there is no such file. Give a case's TOML file, or a folder that holds " + USUAL_NAME + ".");
        }
        String text = TextFile.read(file, MOST_MEGABYTES);
        if (text.isBlank()) {
            throw new InputException(file, "this file is empty. `thalweg init TERRAIN` writes a first case.");
        }
        if (TextFile.inCodePage(file)) {
            findings.note(
                    "The case is not in UTF-8, so it is read as Western European text. If its names look wrong, save it as UTF-8.");
        }
        return text;
    }

    private static Optional<Case> assemble(Path file, String text, Document document, Findings findings) {
        String title = findings.attempt(
                        () -> document.table("").get("title").map(Value::text).orElseGet(() -> nameOf(file)))
                .orElse("");
        Optional<Site> found = findings.attempt(() -> Site.read(document, findings));
        LocalScour scour = new LocalScour(document, findings);
        Physics physics = ModelTables.physics(
                document.table("physics"),
                found.map(place -> scour.usualClosure(place.grid())).orElse(Physics.DEFAULT.turbulence()));
        Numerics numerics = ModelTables.numerics(document.table("numerics"), document.table("time"));
        RunCalendar calendar = TimeTables.calendar(
                document.table("time"),
                found.isPresent() && found.get().terrain().customary(),
                findings);
        Schedule undated = TimeTables.schedule(document.table("output"), calendar.end(), findings);
        double steady = TimeTables.steady(document.table("time"));
        if (found.isEmpty()) {
            return Optional.empty();
        }
        Cuts.dig(document.entries("cut"), found.get());
        List<Body> bodies = new ArrayList<>();
        List<ObstacleOutline> outlines = new ArrayList<>();
        Survey ground = found.get()
                .patches()
                .withCuts(Obstacles.build(document.entries("obstacle"), found.get(), bodies, outlines));
        Site site = found.get().built();
        GriddedInputs fields = new GriddedInputs(site, findings);
        Survey survey = site.survey();
        SetupBuilder setup = (survey == null ? Setup.on(site.grid(), site.bed()) : Setup.on(site.grid(), survey))
                .physics(ModelTables.withHead(
                        physics, document.table("physics"), site.grid().x()))
                .closing(ModelTables.closing(document.table("physics"), document.table("initial")))
                .numerics(numerics)
                .bodies(bodies)
                .averageFrom(undated.averageFrom());
        if (!SedimentTable.isIn(document)) {
            findings.check(() -> setup.bedRoughness(ModelTables.bed(document.table("bed"), fields)));
        }
        findings.check(() -> setup.wallRoughness(
                ModelTables.roughness(document.table("walls"), fields).orElse(Roughness.SMOOTH)));
        TracerTables tracers = new TracerTables(document, fields, calendar);
        new PlacedTables(document, site, calendar, tracers, findings).addTo(setup);
        setup.structures(new StructureTables(document, site, calendar).read());
        setup.forces(new ForceTables(document, fields, calendar).forces()).tracers(tracers.tracers());
        if (SedimentTable.isIn(document)) {
            new SedimentTable(document, fields, calendar, ground.plainBed()).addTo(setup);
        }
        findings.check(() -> {
            Optional<ParentTable> parent = Optional.of(document.table("parent"))
                    .filter(keys -> keys.size() > 0)
                    .map(keys -> new ParentTable(keys, site));
            parent.ifPresent(table -> table.addSides(setup, undated.end()));
            setup.start(InitialTable.read(document, fields, parent));
        });
        if (findings.problems().isEmpty()) {
            document.refuseUnread();
        }
        Schedule schedule = new Schedule(
                undated.end(),
                calendar.start(),
                undated.mapsEvery(),
                undated.seriesEvery(),
                undated.volumesEvery(),
                undated.averageFrom(),
                undated.checkpointEvery(),
                steady);
        Setup whole = setup.build();
        Sediment sediment = whole.sediment();
        if (sediment != null) {
            new SedimentWarnings(sediment, findings).warn(whole, schedule);
            scour.warn(whole, outlines);
        }
        return Optional.of(new Case(
                title,
                text,
                whole,
                schedule,
                site.crs(),
                findings.notes(),
                file.toString(),
                document.places(),
                findings.warnings(),
                ground,
                findings.readings().stream().anyMatch(DERIVED.asPredicate()),
                List.copyOf(outlines)));
    }

    private static String nameOf(Path file) {
        Path whole = file.toAbsolutePath().normalize();
        Path named = whole.endsWith(USUAL_NAME) && whole.getNameCount() > 1
                ? whole.getName(whole.getNameCount() - 2)
                : whole.getFileName();
        return String.valueOf(named).replaceFirst("\\.toml$", "");
    }

    private static String withOverrides(String text, List<String> overrides) {
        StringBuilder whole = new StringBuilder(text);
        for (String override : overrides) {
            whole.append(whole.toString().endsWith("\n") ? "" : "\n");
            whole.append("# --set ").append(override.replaceAll("\\p{Cc}", " ")).append('\n');
        }
        return whole.toString();
    }
}
