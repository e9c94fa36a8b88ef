package org.thalweg.io.casefile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.thalweg.io.results.ParentRun;
import org.thalweg.io.results.ResultFiles;

/** The case that a run's results hold, with its {@code --set}s applied. */
record StoredCase(Document document) {
    private static final String SET = "# --set ";

    static StoredCase of(ParentRun run) {
        return of(run, run.folder.resolve(ResultFiles.SUMMARY));
    }

    /** @param file where the case is taken to be, since its paths start from there */
    static StoredCase of(ParentRun run, Path file) {
        List<String> lines = run.caseText.lines().toList();
        int first = lines.size();
        while (first > 0 && lines.get(first - 1).startsWith(SET)) {
            first--;
        }
        List<String> overrides = lines.subList(first, lines.size()).stream()
                .map(line -> line.substring(SET.length()))
                .toList();
        return new StoredCase(new Document(file, run.caseText, overrides, new Findings()));
    }

    /** Its periodic directions, as "x" and "y". */
    Set<String> periodic() {
        return document.table("grid").get("periodic").stream()
                .flatMap(value -> value.isList() ? value.list(0, 2, "").stream() : Stream.of(value))
                .map(value -> value.text().strip().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }

    /** Whether the first of its terrain's files can be found, or for a pattern its folder. */
    boolean findsTerrain() {
        Value file = document.table("terrain").require("file", "\"dem.tif\"");
        Value first = file.isList()
                ? file.list(1, Integer.MAX_VALUE, "a list of files").get(0)
                : file;
        Path path = first.options().require("file", "\"dem.tif\"").path();
        return Files.exists(path)
                || (path.toString().contains("*")
                        && Files.isDirectory(path.toAbsolutePath().resolveSibling("")));
    }
}
