package org.thalweg.cluster.net;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InboxTest {
    private final Inbox inbox = new Inbox("the other node", new Alarm());

    @ParameterizedTest
    @CsvSource({"DATA, 2", "DATA, 0", "TALLY, 2"})
    void aLostOrRepeatedMessageEndsTheRun(Frame.Kind kind, long number) {
        inbox.deliver(new Frame(Frame.Kind.DATA, 1, 0, new byte[] {5}));
        inbox.deliver(new Frame(Frame.Kind.TALLY, 1, 1, new byte[0]));
        inbox.deliver(new Frame(kind, 1, number, new byte[] {6}));
        assertArrayEquals(new byte[] {5}, inbox.take(5, () -> {}));
        String message = assertThrows(ClusterException.class, () -> inbox.take(5, () -> {}))
                .getMessage();
        assertTrue(message.contains("number " + number + " came where 1 was due"), message);
    }

    @Test
    void theWaitForASilentNodeEnds() {
        String message = assertThrows(ClusterException.class, () -> inbox.take(1, () -> {}))
                .getMessage();
        assertTrue(message.startsWith("the other node has sent nothing for 1 s"), message);
    }
}
