package org.thalweg.cluster.team;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VaultTest {
    private final Vault vault = new Vault(100);

    private void take(int number, int tiles) {
        vault.begin(number, number - 1);
        IntStream.range(0, tiles).forEach(tile -> vault.put(number, tile, new byte[10]));
    }

    @Test
    void theLastSnapshotStaysWhileThereIsRoomForTwo() {
        take(0, 5);
        take(1, 5);
        take(2, 5);
        assertArrayEquals(new int[] {1, 2}, vault.held());
        take(3, 6);
        assertArrayEquals(new int[] {3}, vault.held());
        assertEquals(10, vault.get(3, 5).length);
    }

    @Test
    void oneThatDoesNotFitIsNotHeldAtAll() {
        take(0, 11);
        assertFalse(vault.holds(0));
        assertEquals(0, vault.get(0, 0).length);
    }
}
