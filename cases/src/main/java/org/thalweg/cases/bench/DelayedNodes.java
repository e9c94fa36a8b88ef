package org.thalweg.cases.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionService;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.solver.Layout;
import org.thalweg.solver.Simulation;
import org.thalweg.solver.model.Solver;
import org.thalweg.solver.parallel.Link;
import org.thalweg.solver.setup.Setup;

/** Nodes that are threads of this JVM, and whose messages take a set time. */
final class DelayedNodes {
    private static final int PATIENCE_SECONDS = 600;
    private static final int ECHOES = 25;

    private final int count;
    private final List<BlockingQueue<Message>> queues;
    private final List<Object> shared = new CopyOnWriteArrayList<>();
    private volatile long delayNanos;

    private record Message(byte[] bytes, long due) {}

    private DelayedNodes(int count) {
        this.count = count;
        queues = Stream.<BlockingQueue<Message>>generate(LinkedBlockingQueue::new)
                .limit((long) count * count)
                .toList();
    }

    /** What a message with a delay really takes, s, since a thread wakes late. It is passed to and fro between two. */
    static double latency(double delay) throws InterruptedException {
        DelayedNodes links = new DelayedNodes(2);
        links.delayNanos = (long) (1e9 * delay);
        End near = links.new End(0);
        End far = links.new End(1);
        Thread echo = new Thread(() -> IntStream.range(0, ECHOES).forEach(n -> far.send(0, far.receive(0), 0)));
        echo.start();
        long began = System.nanoTime();
        for (int n = 0; n < ECHOES; n++) {
            near.send(1, new byte[0], 0);
            near.receive(1);
        }
        double seconds = 1e-9 * (System.nanoTime() - began);
        echo.join();
        return seconds / (2 * ECHOES);
    }

    /** The wall seconds of each of some steps, after others that are neither timed nor delayed. */
    static double secondsPerStep(Setup setup, Layout layout, int nodes, double delay, int before, int steps)
            throws InterruptedException {
        DelayedNodes links = new DelayedNodes(nodes);
        long[] began = {0};
        CyclicBarrier ready = new CyclicBarrier(nodes, () -> {
            links.delayNanos = (long) (1e9 * delay);
            began[0] = System.nanoTime();
        });
        ExecutorService threads = Executors.newFixedThreadPool(nodes);
        CompletionService<Long> ends = new ExecutorCompletionService<>(threads);
        try {
            IntStream.range(0, nodes)
                    .forEach(rank -> ends.submit(() -> {
                        try (Simulation run = Solver.start(setup, links.new End(rank), layout, start -> {})) {
                            IntStream.range(0, before).forEach(step -> run.step(TimedSimulation.FAR));
                            ready.await();
                            IntStream.range(0, steps).forEach(step -> run.step(TimedSimulation.FAR));
                            return System.nanoTime() - began[0];
                        }
                    }));
            long nanos = 0;
            for (int node = 0; node < nodes; node++) {
                nanos = Math.max(nanos, ends.take().get());
            }
            return 1e-9 * nanos / steps;
        } catch (ExecutionException failure) {
            throw new IllegalStateException(failure.getCause());
        } finally {
            threads.shutdownNow();
        }
    }

    private final class End implements Link {
        private final int rank;

        End(int rank) {
            this.rank = rank;
        }

        @Override
        public int rank() {
            return rank;
        }

        @Override
        public int size() {
            return count;
        }

        @Override
        public void send(int node, byte[] bytes, int length) {
            queues.get(node * count + rank)
                    .add(new Message(Arrays.copyOf(bytes, length), System.nanoTime() + delayNanos));
        }

        @Override
        public byte[] receive(int node) {
            try {
                Message message = Objects.requireNonNull(
                        queues.get(rank * count + node).poll(PATIENCE_SECONDS, TimeUnit.SECONDS), "no message");
                while (message.due() - System.nanoTime() > 0) {
                    LockSupport.parkNanos(message.due() - System.nanoTime());
                }
                return message.bytes();
            } catch (InterruptedException stopped) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException(stopped);
            }
        }

        @Override
        public <T> T share(Class<T> type, Supplier<T> first) {
            if (rank > 0) {
                return type.cast(shared.get(receive(0)[0]));
            }
            T value = first.get();
            shared.add(value);
            IntStream.range(1, count).forEach(node -> send(node, new byte[] {(byte) (shared.size() - 1)}, 1));
            return value;
        }
    }
}
