package org.thalweg.cluster.coordinator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.thalweg.cluster.net.Peer;
import org.thalweg.io.checkpoint.Checkpoint;

class SnapshotTest {
    private final List<Peer> peers =
            IntStream.range(0, 4).mapToObj(n -> new Peer("n" + n, "", 0, 0)).toList();
    private final Snapshot snapshot =
            new Snapshot(7, Checkpoint.origin(32, 0, Map.of()), peers, new int[] {0, 1, 2, 3});

    private NodePool.Participant participant(int node, int holds) {
        return new NodePool.Participant(peers.get(node), 1, new int[] {holds});
    }

    @Test
    void theBackupsStandInForLostNodes() {
        assertArrayEquals(
                new int[] {0, 1, 1, 0},
                snapshot.holders(List.of(participant(0, 7), participant(2, 7))).orElseThrow());
    }

    @Test
    void itIsLostWithANodeAndItsBackup() {
        assertTrue(
                snapshot.holders(List.of(participant(0, 7), participant(3, 7))).isEmpty());
        assertTrue(snapshot.holders(List.of(participant(0, 7), participant(2, 8), participant(3, 7)))
                .isEmpty());
    }
}
