package org.thalweg.io.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.thalweg.io.InputException;

/** The names that Thalweg uses in a result folder. Every other file there is the user's. */
final class ResultFiles {
    static final String MAPS = "maps.nc";
    static final String SERIES = "series.nc";
    static final String MEAN = "mean.nc";
    static final String SUMMARY = "summary.json";
    static final String VOLUMES = "volumes";

    /** The summary is first to go, so that it never vouches for results that are partly removed. */
    private static final List<String> FIXED = List.of(SUMMARY, MAPS, SERIES, MEAN);

    private static final Pattern VOLUME = Pattern.compile("flow_\\d{6,}\\.nc");
    private static final Pattern VOLUME_DRAFT = Pattern.compile("\\.flow_\\d{6,}\\.nc\\.part");

    private ResultFiles() {}

    static Path volume(Path folder, int number) {
        return folder.resolve(VOLUMES).resolve(String.format(Locale.ROOT, "flow_%06d.nc", number));
    }

    /** The hidden name under which a file is written. No pattern for results matches it. */
    static Path draft(Path file) {
        return file.resolveSibling("." + file.getFileName() + ".part");
    }

    /** Gives a finished draft its name, in one step. */
    static void publish(Path file) throws IOException {
        Files.move(draft(file), file, StandardCopyOption.ATOMIC_MOVE);
    }

    /** A draft that cannot be removed does no harm, and the next run tries again. */
    static void discardDraft(Path file) {
        draft(file).toFile().delete();
    }

    /** Refuses a folder that cannot take results, or whose results may not be replaced. Writes nothing. */
    static void check(Path folder, boolean overwrite) {
        requireUsable(folder);
        requireUsable(folder.resolve(VOLUMES));
        List<Path> results;
        try {
            results = results(folder);
        } catch (IOException fault) {
            throw unusable(folder, "cannot be read (" + DiskException.reason(fault) + ")");
        }
        for (Path result : results) {
            if (Files.isDirectory(result, LinkOption.NOFOLLOW_LINKS)) {
                throw unusable(result, "is a folder, where a result file must go");
            }
        }
        if (!overwrite && !results.isEmpty()) {
            String more = results.size() > 1 ? " and " + (results.size() - 1) + " more" : "";
            throw new InputException(
                    folder,
                    "holds results already (" + folder.relativize(results.get(0)) + more
                            + "). Add --overwrite to replace them, or choose another folder with -o.");
        }
    }

    private static void requireUsable(Path folder) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing)) {
            throw unusable(existing, "is not a folder, so results cannot go into it");
        }
        if (!Files.isWritable(existing)) {
            throw unusable(existing, "is not writable");
        }
    }

    static InputException unusable(Path path, String cause) {
        return new InputException(path, cause + ". Choose another folder for the results with -o.");
    }

    /** Removes earlier results, and the drafts of a run that was killed. */
    static void clear(Path folder) throws IOException {
        List<Path> files = results(folder);
        FIXED.forEach(name -> files.add(draft(folder.resolve(name))));
        files.addAll(volumes(folder, VOLUME_DRAFT));
        for (Path file : files) {
            Files.deleteIfExists(file);
        }
    }

    private static List<Path> results(Path folder) throws IOException {
        List<Path> found = new ArrayList<>();
        FIXED.stream()
                .map(folder::resolve)
                .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                .forEach(found::add);
        found.addAll(volumes(folder, VOLUME));
        return found;
    }

    private static List<Path> volumes(Path folder, Pattern name) throws IOException {
        if (!Files.isDirectory(folder.resolve(VOLUMES))) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder.resolve(VOLUMES))) {
            return files.filter(
                            file -> name.matcher(file.getFileName().toString()).matches())
                    .sorted()
                    .toList();
        } catch (UncheckedIOException fault) {
            throw new IOException(fault.getMessage(), fault);
        }
    }
}
