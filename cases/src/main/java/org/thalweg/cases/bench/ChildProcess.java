package org.thalweg.cases.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Runs a program that a benchmark times, and hands over its lines as they come. */
final class ChildProcess {
    private static final int LINES_SHOWN = 20;
    private static final int LIMIT_MINUTES = 15;

    private ChildProcess() {}

    /** Throws a {@link BenchmarkException} with the program's last lines if it fails or does not end. */
    static void run(String name, ProcessBuilder builder, Consumer<String> reader)
            throws IOException, InterruptedException {
        Process process = builder.redirectErrorStream(true).start();
        CompletableFuture<Void> limit = CompletableFuture.runAsync(
                () -> destroy(process), CompletableFuture.delayedExecutor(LIMIT_MINUTES, TimeUnit.MINUTES));
        long start = System.nanoTime();
        Deque<String> last = new ArrayDeque<>();
        try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
            process.getOutputStream().close();
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                reader.accept(line);
                if (!line.isBlank() && last.add(line) && last.size() > LINES_SHOWN) {
                    last.removeFirst();
                }
            }
            int status = process.waitFor();
            if (status != 0) {
                String ending = System.nanoTime() - start < TimeUnit.MINUTES.toNanos(LIMIT_MINUTES)
                        ? " ended with status " + status
                        : " was stopped after " + LIMIT_MINUTES + " minutes";
                throw new BenchmarkException(name + ending + ". Its last words:\n" + String.join("\n", last));
            }
        } finally {
            limit.cancel(false);
            destroy(process);
        }
    }

    private static void destroy(Process process) {
        if (process.isAlive()) {
            List<ProcessHandle> descendants = process.descendants().toList();
            process.toHandle().destroyForcibly();
            descendants.forEach(ProcessHandle::destroyForcibly);
        }
    }
}
