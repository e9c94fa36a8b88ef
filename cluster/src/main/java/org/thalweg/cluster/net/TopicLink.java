package org.thalweg.cluster.net;

import com.hazelcast.cluster.Member;
import com.hazelcast.core.HazelcastException;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.partition.PartitionService;
import com.hazelcast.topic.ITopic;
import java.util.ArrayList;
import java.util.List;
import org.thalweg.solver.exchange.Link;

/** A link among a fixed roster of members, each of which listens to a topic of its own. */
final class TopicLink implements Link {
    private static final byte[] NOTHING = {};
    private static final int KEYS_TRIED = 100_000;

    private final List<ITopic<byte[]>> topics = new ArrayList<>();
    private final List<Inbox> inboxes = new ArrayList<>();
    private final long[] sent;
    private final long[] tallied;
    private final int rank;
    private final Alarm alarm;
    private final int patience = Patience.message();
    private final Runnable idle = this::tally;

    private TopicLink(HazelcastInstance hazelcast, List<Member> roster, Alarm alarm) {
        this.alarm = alarm;
        rank = roster.indexOf(hazelcast.getCluster().getLocalMember());
        sent = new long[roster.size()];
        tallied = new long[roster.size()];
        PartitionService partitions = hazelcast.getPartitionService();
        alarm.await(
                () -> partitions.getPartitions().stream().allMatch(partition -> partition.getOwner() != null),
                Patience.start(),
                "the nodes did not agree on their partitions.");
        for (Member member : roster) {
            topics.add(hazelcast.getTopic("inbox-" + topics.size() + "@" + keyOwnedBy(member, partitions)));
            inboxes.add(new Inbox(Membership.label(member), alarm));
        }
    }

    /** Collective. Returns when every member of the roster is listening. */
    static TopicLink open(HazelcastInstance hazelcast, List<Member> roster, Alarm alarm) {
        TopicLink link = new TopicLink(hazelcast, roster, alarm);
        link.listen();
        link.shakeHands();
        return link;
    }

    /** A message passes through the owner of its topic's partition. If that is the receiver, it makes one hop. */
    private static String keyOwnedBy(Member member, PartitionService partitions) {
        for (int n = 0; n < KEYS_TRIED; n++) {
            String key = Integer.toString(n);
            if (member.equals(partitions.getPartition(key).getOwner())) {
                return key;
            }
        }
        throw new ClusterException(Membership.label(member) + " was given no partition.");
    }

    private void listen() {
        topics.get(rank).addMessageListener(message -> {
            Frame frame = Frame.decode(message.getMessageObject());
            inboxes.get(frame.sender()).deliver(frame);
        });
    }

    /** A topic drops what nobody hears. So the others greet node 0 until it answers, as it does when all have. */
    private void shakeHands() {
        String failure = "the nodes did not hear each other within " + Patience.start() + " s.";
        if (rank == 0) {
            alarm.await(() -> inboxes.stream().skip(1).allMatch(Inbox::heard), Patience.start(), failure);
            for (int node = 1; node < size(); node++) {
                publish(node, Frame.Kind.HELLO, NOTHING, 0);
            }
        } else {
            alarm.await(
                    () -> {
                        publish(0, Frame.Kind.HELLO, NOTHING, 0);
                        return inboxes.get(0).heard();
                    },
                    Patience.start(),
                    failure);
        }
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public int size() {
        return sent.length;
    }

    @Override
    public void send(int node, byte[] bytes, int length) {
        alarm.check();
        publish(node, Frame.Kind.DATA, bytes, length);
        sent[node]++;
    }

    @Override
    public byte[] receive(int node) {
        return inboxes.get(node).take(patience, idle);
    }

    /** A lost message soon leaves every node waiting. Each then says how many it has sent, and the gap shows. */
    private void tally() {
        for (int node = 0; node < size(); node++) {
            if (tallied[node] != sent[node]) {
                tallied[node] = sent[node];
                publish(node, Frame.Kind.TALLY, NOTHING, 0);
            }
        }
    }

    /** The outcome is not awaited, which would cost a round trip: the receiver notices a failure as a gap. */
    private void publish(int node, Frame.Kind kind, byte[] bytes, int length) {
        try {
            topics.get(node).publishAsync(Frame.encode(kind, rank, sent[node], bytes, length));
        } catch (HazelcastException | IllegalStateException e) {
            alarm.check();
            throw new ClusterException("this node can no longer send: " + e.getMessage(), e);
        }
    }
}
