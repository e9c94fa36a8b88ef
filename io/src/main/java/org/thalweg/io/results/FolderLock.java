package org.thalweg.io.results;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.thalweg.io.InputException;

/** Keeps two runs from mixing their results in one folder. The system lifts the lock when its process dies. */
final class FolderLock implements AutoCloseable {
    /** A second channel on a lock file would lift this process's lock on closing, so this process keeps a list. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    /** Makes the folder if need be. */
    FolderLock(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        file = folder.toRealPath().resolve(".thalweg.lock");
        if (!HELD.add(file)) {
            throw busy(folder);
        }
        try {
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (heldElsewhere(channel)) {
                channel.close();
                throw busy(folder);
            }
        } catch (IOException | InputException fault) {
            HELD.remove(file);
            throw fault;
        }
    }

    private static boolean heldElsewhere(FileChannel channel) {
        try {
            return channel.tryLock() == null;
        } catch (IOException unsupported) {
            // Some cluster file systems have no locks. That is no reason to refuse the run.
            return false;
        }
    }

    private static InputException busy(Path folder) {
        return ResultFiles.unusable(folder, "another run is writing its results here");
    }

    @Override
    public void close() {
        if (!channel.isOpen()) {
            return;
        }
        try (channel) {
            Files.deleteIfExists(file);
        } catch (IOException fault) {
            throw new DiskException(file, fault);
        } finally {
            HELD.remove(file);
        }
    }
}
