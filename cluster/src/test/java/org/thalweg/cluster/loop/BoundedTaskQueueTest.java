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
class BoundedTaskQueueTest {
    private final CompletableFuture<Void> disk = new CompletableFuture<>();
    private final List<Integer> written = new ArrayList<>();

    @Test
    void theRunGoesOnUntilTheQueueIsFull() {
        try (BoundedTaskQueue queue = new BoundedTaskQueue(Path.of("results"), 100)) {
            queue.add(60, disk::join);
            queue.add(40, () -> written.add(1));
            CompletableFuture<Void> third = CompletableFuture.runAsync(() -> queue.add(500, () -> written.add(2)));
            assertThrows(TimeoutException.class, () -> third.get(100, TimeUnit.MILLISECONDS));
            disk.complete(null);
            third.join();
        }
        assertEquals(List.of(1, 2), written);
    }

    @Test
    void aFailureReachesTheRunAndNothingIsWrittenAfterIt() {
        RuntimeException full = new IllegalStateException("full");
        BoundedTaskQueue queue = new BoundedTaskQueue(Path.of("results"), 100);
        queue.add(1, () -> {
            disk.join();
            throw full;
        });
        queue.add(1, () -> written.add(1));
        disk.complete(null);
        assertSame(full, assertThrows(RuntimeException.class, queue::close));
        assertEquals(List.of(), written);
    }
}
