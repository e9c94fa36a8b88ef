package org.thalweg.cases;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;

/** A temporary folder, which closing removes. */
public final class TemporaryFolder implements AutoCloseable {
    private final Path folder;

    public TemporaryFolder() throws IOException {
        folder = Files.createTempDirectory("thalweg");
    }

    public Path folder() {
        return folder;
    }

    /** Copies a resource, named from this package, to a new file. */
    public static void unpack(String resource, Path file) throws IOException {
        Files.createDirectories(file.getParent());
        try (InputStream in = Objects.requireNonNull(TemporaryFolder.class.getResourceAsStream(resource), resource)) {
            Files.copy(in, file);
        }
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
