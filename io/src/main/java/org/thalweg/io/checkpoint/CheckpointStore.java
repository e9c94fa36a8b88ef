package org.thalweg.io.checkpoint;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.thalweg.io.results.DiskException;

/** The checkpoints in a result folder. The latest two are kept. One thread at a time calls it. */
public final class CheckpointStore {
    private static final Pattern NAME = Pattern.compile("checkpoint_\\d{6,9}\\.bin");

    private final Path folder;
    private @Nullable Path lastWhole;

    public CheckpointStore(Path results) {
        folder = results.resolve("checkpoints");
    }

    public boolean isEmpty() {
        return files().isEmpty();
    }

    /** The newest that is whole. Each newer one gets a note. */
    public Optional<CheckpointReader> latest(Consumer<String> notes) {
        for (Path file : files()) {
            try {
                CheckpointReader reader = new CheckpointReader(file);
                lastWhole = file;
                return Optional.of(reader);
            } catch (IOException fault) {
                String reason = fault instanceof EOFException ? "it is cut short" : fault.getMessage();
                notes.accept(file + " is damaged (" + reason + "), so it is passed over.");
            }
        }
        return Optional.empty();
    }

    /** Whether a run is stored here that has no sub-grid terrain. */
    public boolean holdsLevelColumns() {
        return files().stream().anyMatch(file -> {
            try {
                return !CheckpointReader.header(file).isSubgrid();
            } catch (IOException damaged) {
                return false;
            }
        });
    }

    /** Starts the next. Its commit removes all but itself and the last one known to be whole. */
    public CheckpointWriter begin(Checkpoint checkpoint) {
        int number = files().stream().mapToInt(file -> number(file) + 1).max().orElse(0);
        Path path = folder.resolve(String.format(Locale.ROOT, "checkpoint_%06d.bin", number));
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            return new CheckpointWriter(path, folder.resolve(".checkpoint.part"), checkpoint, () -> {
                files().stream()
                        .filter(file -> !file.equals(path) && !file.equals(lastWhole))
                        .forEach(CheckpointStore::delete);
                lastWhole = path;
            });
        } catch (IOException fault) {
            throw new DiskException(path, fault);
        }
    }

    public void clear() {
        files().forEach(CheckpointStore::delete);
        lastWhole = null;
    }

    private static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException fault) {
            throw new DiskException(file, fault);
        }
    }

    /** Newest first. */
    private List<Path> files() {
        return Arrays.stream(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
                .filter(NAME.asMatchPredicate())
                .map(folder::resolve)
                .sorted(Comparator.comparingInt(CheckpointStore::number).reversed())
                .toList();
    }

    private static int number(Path file) {
        return Integer.parseInt(file.getFileName().toString().replaceAll("\\D", ""));
    }
}
