package org.thalweg.cluster.net;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.hazelcast.nio.serialization.HazelcastSerializationException;
import com.hazelcast.spi.exception.RetryableHazelcastException;
import java.net.InetSocketAddress;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.thalweg.solver.setup.Table;

@Timeout(120)
class TopicLinkTest {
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
                Broadcast.send(link, new Codec<>(Table.class), table);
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

    @Test
    void aSecondRunKeepsToItselfOnLoopbackAndNoticesItsLostNode() {
        try (Members second = new Members(2)) {
            Membership coordinator = second.all.get(0);
            assertNotEquals(
                    members.all.get(0).invitation().cluster(),
                    coordinator.invitation().cluster());
            assertEquals(2, coordinator.hazelcast().getCluster().getMembers().size());
            InetSocketAddress address =
                    coordinator.hazelcast().getCluster().getLocalMember().getSocketAddress();
            assertTrue(address.getAddress().isLoopbackAddress());

            second.all.get(1).close();
            ClusterException lost =
                    assertThrows(ClusterException.class, () -> second.link(0).receive(1));
            assertTrue(lost.getMessage().endsWith("died or stopped answering."), lost.getMessage());
        }
    }
}
