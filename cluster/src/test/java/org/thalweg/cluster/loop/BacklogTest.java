package org.thalweg.cluster.loop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class BacklogTest {
    private final CompletableFuture<Void> disk = new CompletableFuture<>();
    private final List<Integer> written = new ArrayList<>();

    @Test
    void theRunGoesOnUntilTheBacklogIsFull() {
        try (Backlog backlog = new Backlog(Path.of("results"), 100)) {
            backlog.add(60, disk::join);
            backlog.add(40, () -> written.add(1));
            CompletableFuture<Void> third = CompletableFuture.runAsync(() -> backlog.add(500, () -> written.add(2)));
            assertThrows(TimeoutException.class, () -> third.get(100, TimeUnit.MILLISECONDS));
            disk.complete(null);
            third.join();
        }
        assertEquals(List.of(1, 2), written);
    }

    @Test
    void aFailureReachesTheRunAndNothingIsWrittenAfterIt() {
        RuntimeException full = new IllegalStateException("full");
        Backlog backlog = new Backlog(Path.of("results"), 100);
        backlog.add(1, () -> {
            disk.join();
            throw full;
        });
        backlog.add(1, () -> written.add(1));
        disk.complete(null);
        assertSame(full, assertThrows(RuntimeException.class, backlog::close));
        assertEquals(List.of(), written);
    }
}
