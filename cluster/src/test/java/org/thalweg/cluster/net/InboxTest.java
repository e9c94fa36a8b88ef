package org.thalweg.cluster.net;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InboxTest {
    private final MessageRouter router = new MessageRouter();

    private void arrive(int epoch, long number, int body) {
        router.deliver(
                Frame.encode(new Frame.Route(epoch, MessageChannel.SOLVER, 1), number, new byte[] {(byte) body}, 1));
    }

    private byte[] take(int epoch) {
        return router.inbox(new Frame.Route(epoch, MessageChannel.SOLVER, 1)).take("the other node", 1, () -> {});
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 2})
    void aLostOrRepeatedMessageEndsTheEpoch(long number) {
        arrive(1, 0, 5);
        arrive(1, number, 6);
        assertArrayEquals(new byte[] {5}, take(1));
        String message = assertThrows(ClusterException.class, () -> take(1)).getMessage();
        assertTrue(message.contains("number " + number + " came where 1 was due"), message);
    }

    @Test
    void earlyMessagesWaitAndLateOnesAreDropped() {
        arrive(2, 0, 7);
        router.begin(2);
        arrive(1, 0, 8);
        assertArrayEquals(new byte[] {7}, take(2));
        String message = assertThrows(ClusterException.class, () -> take(1)).getMessage();
        assertTrue(message.startsWith("the other node has sent nothing for 1 s"), message);
    }
}
