package org.thalweg.cluster.net;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.thalweg.solver.parallel.Link;

/** Real Hazelcast members in this JVM, linked over loopback. */
public final class Members implements AutoCloseable {
    static final Secret SECRET = Secret.random();

    final List<Membership> all = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();

    public Members(int nodes) {
        all.add(Membership.found(Addresses.LOOPBACK, SECRET));
        while (all.size() < nodes) {
            all.add(Membership.join(address(), null, SECRET));
        }
        List<Peer> roster = all.stream().map(Membership::self).toList();
        all.forEach(member -> links.add(member.link(1, roster, new FailureSignal())));
    }

    InetSocketAddress address() {
        return new InetSocketAddress(all.get(0).self().host(), all.get(0).self().port());
    }

    public Link link(int rank) {
        return links.get(rank);
    }

    /** Runs the same code on every node at once. */
    public <T> List<T> onEach(Function<Link, T> work) {
        return together(links, work);
    }

    private static <S, T> List<T> together(List<S> items, Function<S, T> work) {
        List<CompletableFuture<T>> started = items.stream()
                .map(item -> CompletableFuture.supplyAsync(() -> work.apply(item), task -> new Thread(task).start()))
                .toList();
        return started.stream().map(CompletableFuture::join).toList();
    }

    @Override
    public void close() {
        all.forEach(Membership::close);
    }
}
