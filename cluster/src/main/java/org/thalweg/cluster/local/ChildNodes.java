package org.thalweg.cluster.local;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.thalweg.cluster.net.Addresses;
import org.thalweg.cluster.net.ClusterException;
import org.thalweg.cluster.net.HeapAdvice;
import org.thalweg.cluster.net.Secret;

/**
 * The JVMs that a coordinator starts beside itself. Each reads the secret from standard input, where other users
 * cannot see it, and halts when that pipe closes, as it does however the coordinator ends.
 */
public final class ChildNodes implements AutoCloseable {
    /** Options that open a port, which only one JVM can hold. */
    private static final List<String> UNSHARED = List.of("-agentlib:jdwp", "-Xrunjdwp", "-Dcom.sun.management.");
    /** The JVM has already counted what these hold among its options. */
    private static final List<String> OPTION_VARIABLES =
            List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    private static final int LINES_KEPT = 20;
    private static final int EXIT_SECONDS = 10;

    private final List<Process> processes = new ArrayList<>();
    private final Consumer<String> notes;
    private volatile @Nullable String lastEnd;
    private volatile boolean telling;

    /** The notes come from other threads. */
    public ChildNodes(Consumer<String> notes) {
        this.notes = notes;
    }

    /** Throws if a child has ended. */
    public void check() {
        String end = lastEnd;
        if (end != null) {
            throw new ClusterException(end);
        }
    }

    /** Sets whether a child's end is worth a note, as it is while the run goes on without it. */
    public void tell(boolean whether) {
        telling = whether;
    }

    private void ended(String reason) {
        lastEnd = reason;
        if (telling) {
            notes.accept(reason);
        }
    }

    public void start(int count, int threads, InetSocketAddress coordinator, Secret secret) {
        ProcessBuilder builder = new ProcessBuilder(command(threads, coordinator)).redirectErrorStream(true);
        builder.environment().keySet().removeAll(OPTION_VARIABLES);
        try {
            for (int node = 1; node <= count; node++) {
                Process process = builder.start();
                processes.add(process);
                Thread watcher = new Thread(() -> ended(watch(process)), "thalweg-child-" + node);
                watcher.setDaemon(true);
                watcher.start();
                OutputStream pipe = process.getOutputStream();
                pipe.write((secret.reveal() + "\n").getBytes(StandardCharsets.UTF_8));
                pipe.flush();
            }
        } catch (IOException e) {
            throw new ClusterException("cannot start another JVM (" + e.getMessage() + "). Try fewer nodes.", e);
        }
    }

    private static List<String> command(int threads, InetSocketAddress coordinator) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> UNSHARED.stream().noneMatch(option::startsWith))
                .forEach(command::add);
        command.addAll(List.of("-XX:+ExitOnOutOfMemoryError", "-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(ChildMain.class.getName(), Addresses.text(coordinator), Integer.toString(threads)));
        return command;
    }

    /** Reads a child's output until it ends, and says why it did. */
    private static String watch(Process process) {
        String who = "the node in process " + process.pid();
        Deque<String> lines = new ArrayDeque<>();
        try (BufferedReader output = process.inputReader()) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                if (line.contains("OutOfMemoryError")) {
                    return HeapAdvice.exhausted(who);
                }
                if (!line.startsWith("WARNING: ") && lines.add(line) && lines.size() > LINES_KEPT) {
                    lines.removeFirst();
                }
            }
            return who + ending(process.waitFor()) + (lines.isEmpty() ? "" : " It said: " + String.join("\n", lines));
        } catch (IOException | InterruptedException e) {
            return who + " is lost (" + e + ").";
        }
    }

    private static String ending(int status) {
        return status == 128 + 9
                ? " was killed. If nobody did that, the machine ran out of memory: use fewer nodes or a coarser grid."
                : " ended with status " + status + ".";
    }

    /** Ends the children. They hold nothing that is worth saving. */
    @Override
    public void close() {
        processes.forEach(Process::destroyForcibly);
        try {
            for (Process process : processes) {
                process.waitFor(EXIT_SECONDS, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
