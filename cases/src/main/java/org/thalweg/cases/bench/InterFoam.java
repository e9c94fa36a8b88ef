package org.thalweg.cases.bench;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.thalweg.cases.Flume;
import org.thalweg.cases.Scratch;

/** The peer: OpenFOAM's two-phase solver on one core, timed by the arrival of its log's lines. */
final class InterFoam {
    private static final String DEBIAN_HOME = "/usr/share/openfoam";
    private static final int LINES_SHOWN = 20;

    private final Timeline timeline = new Timeline();
    private final long waterCells;
    private String version = "of unknown version";
    private double time;
    private long steps;

    /** Laps of the flume, and which OpenFOAM ran them. */
    record Result(String version, List<Lap> laps) {}

    private InterFoam(Flume flume) {
        waterCells = (long) flume.nx() * flume.ny() * flume.nz();
    }

    static boolean installed() {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .anyMatch(folder -> new File(folder, "interFoam").canExecute());
    }

    /** Times the simulated seconds from {@code from} to {@code to}. */
    static Result time(Flume flume, double from, double to, int laps) throws IOException, InterruptedException {
        InterFoam peer = new InterFoam(flume);
        try (Scratch scratch = new Scratch()) {
            // OpenFOAM may stop half a step before its end time.
            InterFoamCase.write(flume, to + flume.length() / flume.nx() / Flume.SPEED, scratch.folder());
            execute("blockMesh", scratch.folder(), line -> {});
            execute("interFoam", scratch.folder(), peer::read);
        }
        return new Result(peer.version, peer.timeline.laps(from, to, laps));
    }

    private void read(String line) {
        if (line.startsWith("Build ")) {
            version = line.substring(line.indexOf(':') + 1).strip();
        } else if (line.startsWith("Time = ")) {
            time = Double.parseDouble(line.substring("Time = ".length()).replace("s", ""));
        } else if (line.startsWith("ExecutionTime = ")) {
            steps++;
            timeline.mark(System.nanoTime(), time, steps, steps * waterCells);
        }
    }

    private static void execute(String program, Path folder, Consumer<String> reader)
            throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(program).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().put("PWD", folder.toString());
        if (Files.isDirectory(Path.of(DEBIAN_HOME))) {
            builder.environment().putIfAbsent("WM_PROJECT_DIR", DEBIAN_HOME);
        }
        Process process = builder.start();
        Deque<String> last = new ArrayDeque<>();
        try (BufferedReader log = process.inputReader(StandardCharsets.UTF_8)) {
            for (String line = log.readLine(); line != null; line = log.readLine()) {
                reader.accept(line);
                last.addLast(line);
                if (last.size() > LINES_SHOWN) {
                    last.removeFirst();
                }
            }
            if (process.waitFor() != 0) {
                throw new BenchmarkException(program + " failed. The case is written for OpenFOAM v1912, as Debian 12"
                        + " has it. Its last words:\n" + String.join("\n", last));
            }
        } finally {
            process.destroyForcibly();
        }
    }
}
