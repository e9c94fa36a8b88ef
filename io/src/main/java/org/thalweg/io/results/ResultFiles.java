package org.thalweg.io.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.thalweg.io.InputException;

/** The names of the results in their folder. */
public final class ResultFiles {
    public static final String MAPS = "maps.nc";
    public static final String SERIES = "series.nc";
    public static final String MEAN = "mean.nc";
    public static final String SUMMARY = "summary.json";
    public static final String REPORT = "report.html";
    static final String VOLUMES = "volumes";

    /** The summary is first to go, so that it never vouches for results that are partly removed. */
    private static final List<String> FIXED = List.of(SUMMARY, REPORT, MAPS, SERIES, MEAN);

    private static final Pattern VOLUME = Pattern.compile("flow_\\d{6,9}\\.nc");
    private static final Pattern VOLUME_DRAFT = Pattern.compile("\\.flow_\\d{6,}\\.nc\\.part");

    private ResultFiles() {}

    static Path volume(Path folder, int number) {
        return folder.resolve(VOLUMES).resolve(String.format(Locale.ROOT, "flow_%06d.nc", number));
    }

    static int volumeNumber(Path volume) {
        return Integer.parseInt(volume.getFileName().toString().replaceAll("\\D", ""));
    }

    /** The 3D states in a folder, the earliest first. */
    public static List<Path> volumes(Path folder) {
        try {
            return volumes(folder, VOLUME).stream()
                    .sorted(Comparator.comparingInt(ResultFiles::volumeNumber))
                    .toList();
        } catch (IOException fault) {
            throw new InputException(folder.resolve(VOLUMES), "cannot be read (" + DiskException.reason(fault) + ").");
        }
    }

    /**
     * Writes a text file, or replaces it, in one step.
     *
     * @throws DiskException if the disk fails
     */
    public static void write(Path file, String text) {
        try {
            Files.deleteIfExists(draft(file));
            try (FileChannel channel =
                    FileChannel.open(draft(file), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                Channels.newOutputStream(channel).write(text.getBytes(StandardCharsets.UTF_8));
                channel.force(false);
            }
            publish(file);
        } catch (IOException fault) {
            discardDraft(file);
            throw new DiskException(file, fault);
        }
    }

    /** The hidden name under which a file is written. No pattern for results matches it. */
    static Path draft(Path file) {
        return file.resolveSibling("." + file.getFileName() + ".part");
    }

    /** Gives a finished draft its name, in one step. */
    static void publish(Path file) throws IOException {
        Files.move(draft(file), file, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Waits until the disk has a folder's names, where the system can be asked to. */
    static boolean syncNames(Path folder) {
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
            return true;
        } catch (IOException unsupported) {
            return false;
        }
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
                            + "). Add --overwrite to replace them or --resume to continue them, or choose another"
                            + " folder with -o.");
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

    /** Removes earlier results. */
    static void clear(Path folder) throws IOException {
        remove(folder, results(folder));
    }

    /** Removes the given results in order, and the drafts of a run that was killed. */
    static void remove(Path folder, List<Path> results) throws IOException {
        List<Path> files = new ArrayList<>(results);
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
