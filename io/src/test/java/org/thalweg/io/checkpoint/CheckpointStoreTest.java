package org.thalweg.io.checkpoint;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointStoreTest {
    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    private static CheckpointWriter begin(CheckpointStore checkpoints, double time) {
        CheckpointWriter writer = checkpoints.begin(
                new Checkpoint(time, 32, 1, 7, 8, 2, 3, Map.of("grid", "abc"), new int[] {4, 9}, new byte[] {5, 6}));
        writer.write(new byte[] {4, 4, 4});
        writer.write(new byte[] {9, 9, 9});
        return writer;
    }

    private CheckpointReader latest() {
        return new CheckpointStore(folder).latest(notes::add).orElseThrow();
    }

    @Test
    void aCheckpointCountsOnlyOnceCommitted() throws IOException {
        CheckpointStore checkpoints = new CheckpointStore(folder);
        begin(checkpoints, 1).commit();
        try (CheckpointWriter unfinished = begin(checkpoints, 2)) {
            assertEquals(1, latest().checkpoint().time());
            unfinished.commit();
        }
        Checkpoint read = latest().checkpoint();
        assertEquals(
                List.of(2.0, 32, 1.0, 2.0, 3),
                List.of(read.time(), read.tile(), read.averageFrom(), read.steppingSeconds(), read.recoveries()));
        assertEquals(List.of(7.0, 8.0), List.of(read.steady(), read.steadySince()));
        assertEquals(Map.of("grid", "abc"), read.digests());
        assertArrayEquals(new byte[] {5, 6}, read.shared());
        assertArrayEquals(new byte[] {9, 9, 9}, latest().tile(9));
        assertEquals(List.of(), notes);
    }

    @Test
    void everyChangedByteAndEveryCutIsNoticed() throws IOException {
        CheckpointStore checkpoints = new CheckpointStore(folder);
        begin(checkpoints, 1).commit();
        begin(checkpoints, 2).commit();
        Path file = latest().path();
        byte[] whole = Files.readAllBytes(file);
        for (int at = 0; at < whole.length; at++) {
            byte[] changed = whole.clone();
            changed[at] ^= (byte) (1 << at % 8);
            for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, at))) {
                Files.write(file, damaged);
                assertEquals(1, latest().checkpoint().time());
            }
        }
        assertEquals(2 * whole.length, notes.size());
    }

    @Test
    void aDamagedCheckpointNeverDisplacesAWholeOne() throws IOException {
        CheckpointStore checkpoints = new CheckpointStore(folder);
        begin(checkpoints, 1).commit();
        begin(checkpoints, 2).commit();
        Files.writeString(latest().path(), "");
        CheckpointStore resumed = new CheckpointStore(folder);
        resumed.latest(notes::add);
        begin(resumed, 3).commit();
        Files.delete(latest().path());
        assertEquals(1, latest().checkpoint().time());
    }
}
