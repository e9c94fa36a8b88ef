package org.thalweg.cluster.net;

import com.hazelcast.cluster.Address;
import com.hazelcast.cluster.Member;
import com.hazelcast.cluster.MembershipAdapter;
import com.hazelcast.cluster.MembershipEvent;
import com.hazelcast.config.Config;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastException;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.OutOfMemoryHandler;
import java.util.List;
import java.util.UUID;
import org.thalweg.solver.exchange.Link;

/** This node's place in a run's Hazelcast cluster. It outlives the links that are opened over it. */
public final class Membership implements AutoCloseable {
    private static final String LOGGING = "hazelcast.logging.type";

    private final HazelcastInstance hazelcast;
    private final int nodes;
    private final Alarm alarm;

    private Membership(String cluster, List<String> contacts, int nodes, Alarm alarm) {
        this.nodes = nodes;
        this.alarm = alarm;
        // Only the system property also reaches Hazelcast's static loggers.
        System.setProperty(LOGGING, System.getProperty(LOGGING, "none"));
        // Hazelcast's threads swallow this error, and the message that they were carrying with it.
        Hazelcast.setOutOfMemoryHandler(new OutOfMemoryHandler() {
            private final String reason = Heap.exhausted("the run");

            @Override
            public void onOutOfMemory(OutOfMemoryError error, HazelcastInstance[] instances) {
                alarm.raise(reason);
            }
        });
        Config config = MemberSettings.of(cluster, contacts);
        try {
            hazelcast = Hazelcast.newHazelcastInstance(config);
        } catch (HazelcastException | IllegalStateException e) {
            throw new ClusterException(
                    "cannot start a node on the loopback interface (" + e.getMessage()
                            + "). A run on one node needs no network.",
                    e);
        }
        hazelcast.getCluster().addMembershipListener(new MembershipAdapter() {
            @Override
            public void memberRemoved(MembershipEvent event) {
                alarm.raise(label(event.getMember()) + " died or stopped answering.");
            }
        });
    }

    /** Founds a cluster under a random name, as its coordinator. */
    public static Membership found(int nodes, Alarm alarm) {
        return new Membership(UUID.randomUUID().toString(), List.of(), nodes, alarm);
    }

    /** Joins a coordinator's cluster. */
    public static Membership join(Invitation invitation, Alarm alarm) {
        Membership joined =
                new Membership(invitation.cluster(), List.of(invitation.coordinator()), invitation.nodes(), alarm);
        // A member that finds nobody founds a cluster of its own.
        if (joined.roster().get(0).localMember()) {
            joined.close();
            throw new ClusterException("no coordinator of this run answers at " + invitation.coordinator() + ".");
        }
        return joined;
    }

    /** What other nodes need to join. */
    public Invitation invitation() {
        Address address = roster().get(0).getAddress();
        return new Invitation(
                hazelcast.getConfig().getClusterName(), address.getHost() + ":" + address.getPort(), nodes);
    }

    /** Collective. Waits for all nodes, and links them. They are ranked as they joined, so the coordinator is 0. */
    public Link link() {
        alarm.await(
                () -> roster().size() >= nodes,
                Patience.start(),
                "not all of the " + nodes + " nodes joined within " + Patience.start() + " s. Try fewer.");
        try {
            return TopicLink.open(hazelcast, roster(), alarm);
        } catch (HazelcastException | IllegalStateException e) {
            alarm.check();
            throw new ClusterException("the nodes could not be linked: " + e.getMessage(), e);
        }
    }

    static String label(Member member) {
        return member.getAttribute(MemberSettings.LABEL);
    }

    HazelcastInstance hazelcast() {
        return hazelcast;
    }

    private List<Member> roster() {
        return List.copyOf(hazelcast.getCluster().getMembers());
    }

    /** Leaves at once: the cluster holds no data to hand over. */
    @Override
    public void close() {
        hazelcast.getLifecycleService().terminate();
    }
}
