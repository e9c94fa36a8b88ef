package org.thalweg.cluster.net;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.thalweg.solver.exchange.Link;

/** Real Hazelcast members in this JVM, linked over loopback. */
public final class Members implements AutoCloseable {
    final List<Membership> all = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();

    public Members(int nodes) {
        all.add(Membership.found(nodes, new Alarm()));
        while (all.size() < nodes) {
            all.add(Membership.join(all.get(0).invitation(), new Alarm()));
        }
        links.addAll(together(all, Membership::link));
        links.sort(Comparator.comparingInt(Link::rank));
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
