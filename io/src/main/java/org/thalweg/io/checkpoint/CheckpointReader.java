package org.thalweg.io.checkpoint;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.thalweg.io.InputException;
import org.thalweg.io.Version;

/** A checkpoint file that has been read through and found whole. It holds no tile in memory and no file open. */
public final class CheckpointReader {
    private final Path path;
    private final Checkpoint checkpoint;
    private final long[] positions;

    /** Throws an {@link IOException} if the file is damaged. */
    CheckpointReader(Path path) throws IOException {
        this.path = path;
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
            String stamp = new String(Chunks.read(file), StandardCharsets.UTF_8);
            if (!stamp.equals(CheckpointWriter.stamp())) {
                throw new InputException(
                        path,
                        "was written by Thalweg " + stamp.substring(stamp.lastIndexOf(' ') + 1) + ", and this is "
                                + Version.current() + ". Resume with that version, or start again with --overwrite.");
            }
            checkpoint = Checkpoint.decode(Chunks.read(file));
            positions = new long[checkpoint.tiles().length];
            for (int n = 0; n < positions.length; n++) {
                positions[n] = file.getFilePointer();
                Chunks.read(file);
            }
        }
    }

    public Path path() {
        return path;
    }

    public Checkpoint checkpoint() {
        return checkpoint;
    }

    /** Reads one of the checkpoint's tiles, from any thread. */
    public byte[] tile(int tile) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
            file.seek(positions[Arrays.binarySearch(checkpoint.tiles(), tile)]);
            return Chunks.read(file);
        }
    }
}
