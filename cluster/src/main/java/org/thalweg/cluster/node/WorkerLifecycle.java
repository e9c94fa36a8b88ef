package org.thalweg.cluster.node;

import java.net.InetSocketAddress;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.thalweg.cluster.net.Addresses;
import org.thalweg.cluster.net.Membership;
import org.thalweg.cluster.net.Secret;
import org.thalweg.cluster.net.Timeouts;

/** A worker's JVM from joining to leaving. On Ctrl-C or SIGTERM it stays until its tiles have been saved. */
public final class WorkerLifecycle {
    private WorkerLifecycle() {}

    /** Returns when the node is needed no more, and throws as {@link Worker#serve} does. */
    public static void work(
            InetSocketAddress coordinator,
            @Nullable InetSocketAddress own,
            Secret secret,
            int threads,
            Consumer<String> log) {
        log.accept("Calling the coordinator at " + Addresses.text(coordinator) + ".");
        CountDownLatch over = new CountDownLatch(1);
        try (Membership membership = Membership.join(coordinator, own, secret)) {
            Worker worker = new Worker(membership, threads, log);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> handOver(worker, over), "thalweg-stop"));
            log.accept("Joined as " + membership.self().label() + ".");
            log.accept(worker.serve());
        } finally {
            over.countDown();
        }
    }

    private static void handOver(Worker worker, CountDownLatch over) {
        try {
            for (int waited = 0; waited < Timeouts.stop() && over.getCount() > 0; waited++) {
                worker.leave();
                over.await(1, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
