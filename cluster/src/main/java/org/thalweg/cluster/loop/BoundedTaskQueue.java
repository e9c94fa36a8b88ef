package org.thalweg.cluster.loop;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.thalweg.cluster.net.ClusterException;
import org.thalweg.io.results.DiskException;

/** Tasks that run in order on a background thread, and together hold no more than a set amount of memory. */
final class BoundedTaskQueue implements AutoCloseable {
    private static final int STALL_MINUTES = 30;

    private final ExecutorService thread = Executors.newSingleThreadExecutor(task -> {
        Thread writer = new Thread(task, "thalweg-writer");
        writer.setDaemon(true);
        return writer;
    });
    private final Path folder;
    private final int capacity;
    private final Semaphore room;
    private volatile @Nullable Throwable failure;
    private boolean reported;

    BoundedTaskQueue(Path folder, int capacityBytes) {
        this.folder = folder;
        capacity = capacityBytes;
        room = new Semaphore(capacityBytes);
    }

    /** Waits for room. A task that is larger than the whole queue has it to itself. */
    void add(long bytes, Runnable task) {
        int share = (int) Math.min(bytes, capacity);
        reserve(share);
        thread.execute(() -> {
            try {
                if (failure == null) {
                    task.run();
                }
            } catch (RuntimeException | Error e) {
                failure = e;
            } finally {
                room.release(share);
            }
        });
        check();
    }

    /** Throws, once, what a task threw. No task runs after that one. */
    void check() {
        Throwable thrown = failure;
        if (thrown != null && !reported) {
            reported = true;
            if (thrown instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) thrown;
        }
    }

    /** Waits for all tasks so far. */
    void drain() {
        reserve(capacity);
        room.release(capacity);
        check();
    }

    @Override
    public void close() {
        thread.shutdown();
        drain();
    }

    private void reserve(int bytes) {
        try {
            if (!room.tryAcquire(bytes, STALL_MINUTES, TimeUnit.MINUTES)) {
                throw new DiskException(folder, new IOException("no progress in " + STALL_MINUTES + " minutes"));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ClusterException("interrupted while writing the results.", e);
        }
    }
}
