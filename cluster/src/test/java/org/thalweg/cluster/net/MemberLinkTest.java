package org.thalweg.cluster.net;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.hazelcast.internal.nio.Packet;
import com.hazelcast.nio.serialization.HazelcastSerializationException;
import com.hazelcast.spi.exception.RetryableHazelcastException;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.thalweg.io.Version;
import org.thalweg.solver.setup.Table;

@Timeout(120)
class MemberLinkTest {
    private static Members members;

    @BeforeAll
    static void start() {
        members = new Members(3);
    }

    @AfterAll
    static void stop() {
        members.close();
    }

    private static byte[] message(int from, int to, int number) {
        Random random = new Random(1_000_003L * number + 31L * from + to);
        byte[] bytes = new byte[number % 100 == 1 ? 1_500_000 : number % 7 * random.nextInt(500)];
        random.nextBytes(bytes);
        return bytes;
    }

    @Test
    void messagesArriveOnceAndInOrderThoughTheSenderReusesItsArray() {
        members.onEach(link -> {
            List<Integer> others = List.of((link.rank() + 1) % 3, (link.rank() + 2) % 3);
            byte[] buffer = new byte[2_000_000];
            for (int number = 0; number < 200; number++) {
                for (int other : others) {
                    byte[] bytes = message(link.rank(), other, number);
                    System.arraycopy(bytes, 0, buffer, 0, bytes.length);
                    link.send(other, buffer, bytes.length);
                }
            }
            for (int other : others) {
                for (int number = 0; number < 200; number++) {
                    assertArrayEquals(message(other, link.rank(), number), link.receive(other));
                }
            }
            return link;
        });
    }

    @Test
    void aBroadcastOfManyPiecesReachesEveryNode() {
        Table table = new Table(new Random(2).doubles(400_000).toArray(), new double[] {Double.NaN, -0.0});
        members.onEach(link -> {
            if (link.rank() == 0) {
                Broadcast.send(link, new int[] {1, 2}, new Codec<>(Table.class), table);
            } else {
                Table received = Broadcast.receive(link, new Codec<>(Table.class));
                assertArrayEquals(table.x(), received.x());
                assertArrayEquals(table.y(), received.y());
            }
            return link;
        });
    }

    @Test
    void javaSerializationIsRefusedButForRequestsToRetry() {
        Map<String, Object> map = members.all.get(0).hazelcast().getMap("serialized");
        map.put("retry", new RetryableHazelcastException("again"));
        map.put("other", new BitSet());
        assertEquals("again", ((Exception) map.get("retry")).getMessage());
        assertThrows(HazelcastSerializationException.class, () -> map.get("other"));
    }

    private static void assertUndisturbed() {
        assertEquals(3, members.all.get(0).members().size());
        members.link(1).send(0, new byte[] {9}, 1);
        assertArrayEquals(new byte[] {9}, members.link(0).receive(1));
    }

    private static Socket dial() throws IOException {
        Socket socket =
                new Socket(members.address().getAddress(), members.address().getPort());
        socket.setSoTimeout(20_000);
        return socket;
    }

    /** What the member says before it hangs up. */
    private static int answerLength(Socket socket) throws IOException {
        try {
            return socket.getInputStream().readAllBytes().length;
        } catch (SocketException reset) {
            return 0;
        }
    }

    @Test
    void aMemberListensOnLoopbackUnlessToldOtherwise() {
        members.all.forEach(member -> assertEquals("127.0.0.1", member.self().host()));
    }

    @Test
    void aNodeWithTheWrongSecretIsToldSoAndNothingElse() {
        ClusterException refusal =
                assertThrows(ClusterException.class, () -> Membership.join(members.address(), null, Secret.random()));
        assertTrue(refusal.getMessage().contains("its secret is not this node's"), refusal.getMessage());
        assertUndisturbed();
    }

    @Test
    void aNodeOfAnotherVersionIsToldBoth() throws IOException {
        try (Socket socket = dial()) {
            String reason = assertThrows(
                            ProtocolException.class, () -> new Handshake(Members.SECRET, "0.0.1", "").call(socket))
                    .getMessage();
            assertTrue(reason.contains(Version.current() + " and this node runs 0.0.1"), reason);
            assertEquals(0, answerLength(socket));
        }
    }

    @Test
    void aMemberOfAnotherRunWithTheSameSecretIsKeptOut() throws IOException {
        try (Socket socket = dial()) {
            Handshake other = new Handshake(Members.SECRET, Version.current(), "another");
            assertThrows(ProtocolException.class, () -> other.onConnect(socket));
            assertEquals(0, answerLength(socket));
        }
    }

    @Test
    void strayBytesGetNoAnswerAndMuteCallersBlockNobody() throws IOException {
        List<Socket> mute = new ArrayList<>();
        while (mute.size() < 3 * Handshake.MOST_CALLERS) {
            mute.add(dial());
        }
        for (String stray : List.of("GET / HTTP/1.1\r\n\r\n", "HZC\4\0\0\0\0\0\0\177\0\0\0", "CP2 a client")) {
            try (Socket socket = dial()) {
                socket.getOutputStream().write(stray.getBytes(StandardCharsets.ISO_8859_1));
                assertEquals(0, answerLength(socket));
            }
        }
        try (Socket socket = dial()) {
            assertEquals(run(), new Handshake(Members.SECRET, Version.current(), "").call(socket));
        }
        assertUndisturbed();
        for (Socket socket : mute) {
            socket.close();
        }
    }

    private static String run() {
        return members.all.get(0).hazelcast().getConfig().getClusterName();
    }

    @Test
    void aPacketOverTheLimitEndsItsConnection() throws IOException {
        try (Socket socket = dial()) {
            new Handshake(Members.SECRET, Version.current(), run()).onConnect(socket);
            socket.setSoTimeout(20_000);
            ByteBuffer header = ByteBuffer.allocate(14).put("HZC".getBytes(StandardCharsets.US_ASCII));
            header.put(Packet.VERSION).putChar('\0').putInt(0).putInt(Frame.HEADER + Frame.LARGEST + 1);
            socket.getOutputStream().write(header.array());
            assertTrue(answerLength(socket) <= "HZC".length());
        }
        assertUndisturbed();
    }
}
