package org.thalweg.io.casefile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.thalweg.io.InputException;
import org.thalweg.io.text.TextFile;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupBuilder;

/** Reads a case and the files that it names. */
public final class CaseFile {
    private static final String USUAL_NAME = "case.toml";

    private CaseFile() {}

    /**
     * Reads a TOML file, or the {@code case.toml} of a folder.
     *
     * @param overrides each KEY=VALUE, as given to {@code --set}
     * @throws InputException for anything wrong with the input
     */
    public static Case read(Path caseOrFolder, List<String> overrides) {
        Path file = Files.isDirectory(caseOrFolder) ? caseOrFolder.resolve(USUAL_NAME) : caseOrFolder;
        if (!Files.exists(file)) {
            throw new InputException(
                    file, "there is no such file. Give a case's TOML file, or a folder that holds " + USUAL_NAME + ".");
        }
        String text = TextFile.read(file, 4);
        Document document = new Document(file, text);
        overrides.forEach(document::override);
        document.table("").get("format").ifPresent(Document::checkFormat);

        List<String> notes = new ArrayList<>();
        String title = document.table("").get("title").map(Value::text).orElseGet(() -> nameOf(file));
        Site site = Site.read(document, notes);
        Schedule schedule = TimeTables.read(document.table("time"), document.table("output"), notes);
        SetupBuilder setup = Setup.on(site.grid(), site.bed())
                .bedRoughness(ModelTables.bed(document.table("bed"), site))
                .wallRoughness(
                        ModelTables.roughness(document.table("walls"), site).orElse(Roughness.SMOOTH))
                .physics(ModelTables.physics(document.table("physics")))
                .numerics(ModelTables.numerics(document.table("numerics"), document.table("time")))
                .averageFrom(schedule.averageFrom());
        new PlacedTables(document, site, schedule.end(), notes).addTo(setup);
        setup.start(InitialTable.read(document, site));
        document.refuseUnread();
        return new Case(
                title,
                withOverrides(text, overrides),
                setup.build(),
                schedule,
                site.crs(),
                List.copyOf(notes),
                file.toString(),
                document.places());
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
