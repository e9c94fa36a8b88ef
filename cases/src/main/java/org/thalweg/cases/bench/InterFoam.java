package org.thalweg.cases.bench;

import java.io.IOException;
import java.util.List;
import org.thalweg.cases.Flume;
import org.thalweg.cases.OpenFoam;
import org.thalweg.cases.TemporaryFolder;

/** The peer: OpenFOAM's two-phase solver on one core, timed by the arrival of its log's lines. */
final class InterFoam {
    private final StepTimes stepTimes = new StepTimes();
    private final long waterCells;
    private String version = "of unknown version";
    private double time;
    private long steps;

    /** Samples of the flume, and which OpenFOAM ran them. */
    record Timing(String version, List<Sample> samples) {}

    private InterFoam(Flume flume) {
        waterCells = (long) flume.nx() * flume.ny() * flume.nz();
    }

    /** Times the simulated seconds from {@code from} to {@code to}. */
    static Timing time(Flume flume, double from, double to, int samples) throws IOException {
        InterFoam peer = new InterFoam(flume);
        try (TemporaryFolder scratch = new TemporaryFolder()) {
            // OpenFOAM may stop half a step before its end time.
            InterFoamCase.write(flume, to + flume.length() / flume.nx() / Flume.SPEED, scratch.folder());
            OpenFoam.execute("blockMesh", scratch.folder(), line -> {});
            OpenFoam.execute("interFoam", scratch.folder(), peer::read);
        }
        return new Timing(peer.version, peer.stepTimes.samples(from, to, samples));
    }

    private void read(String line) {
        if (line.startsWith("Build ")) {
            version = line.substring(line.indexOf(':') + 1).strip();
        } else if (line.startsWith("Time = ")) {
            time = Double.parseDouble(line.substring("Time = ".length()).replace("s", ""));
        } else if (line.startsWith("ExecutionTime = ")) {
            steps++;
            stepTimes.mark(System.nanoTime(), time, steps, steps * waterCells);
        }
    }
}
