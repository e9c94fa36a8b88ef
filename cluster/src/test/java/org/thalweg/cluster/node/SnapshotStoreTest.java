package org.thalweg.cluster.node;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SnapshotStoreTest {
    private final SnapshotStore snapshotStore = new SnapshotStore(100);

    private void take(int number, int tiles) {
        snapshotStore.begin(number, number - 1);
        IntStream.range(0, tiles).forEach(tile -> snapshotStore.put(number, tile, new byte[10]));
    }

    @Test
    void theLastSnapshotStaysWhileThereIsRoomForTwo() {
        take(0, 5);
        take(1, 5);
        take(2, 5);
        assertArrayEquals(new int[] {1, 2}, snapshotStore.held());
        take(3, 6);
        assertArrayEquals(new int[] {3}, snapshotStore.held());
        assertEquals(10, snapshotStore.get(3, 5).length);
    }

    @Test
    void oneThatDoesNotFitIsNotHeldAtAll() {
        take(0, 11);
        assertFalse(snapshotStore.holds(0));
        assertEquals(0, snapshotStore.get(0, 0).length);
    }
}
