package org.thalweg.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.api.Run;

/** Faults on separate hosts and on a real disk. It needs root, so Maven runs it only by name: -Dtest=FaultTrial. */
class FaultTrial {
    private static final int FAULTS_IN_A_RUN = 6;

    @TempDir
    Path root;

    /** Every kind of fault comes once before any comes again. */
    @Test
    void randomFaultsChangeNoBit() throws Exception {
        int count = Integer.getInteger("faults", FaultInjector.Fault.values().length);
        Random random = new Random(Long.getLong("seed", 1));
        List<FaultInjector.Fault> faults = new ArrayList<>();
        while (faults.size() < count) {
            List<FaultInjector.Fault> round = new ArrayList<>(List.of(FaultInjector.Fault.values()));
            Collections.shuffle(round, random);
            faults.addAll(round);
        }
        for (int first = 0; first < count; first += FAULTS_IN_A_RUN) {
            try (FaultInjector site = new FaultInjector(root.resolve("run " + first), random)) {
                for (int n = first; n < Math.min(count, first + FAULTS_IN_A_RUN); n++) {
                    System.out.println(Instant.now() + " fault " + (n + 1) + ": " + faults.get(n));
                    site.suffer(faults.get(n));
                }
                site.assertUnharmed();
            }
        }
    }

    @Test
    void aFullDiskEndsTheRunAndLosesNothing() throws Exception {
        Path creek = Creek.write(root.resolve("creek"));
        StoredResults whole =
                new StoredResults(Run.of(creek, root.resolve("whole")).execute().folder());
        Path disk = Files.createDirectory(root.resolve("disk"));
        long maps = Files.size(whole.folder().resolve("maps.nc"));
        for (long room : List.of(maps / 2, 2 * maps)) {
            Hosts.shell("mount -t tmpfs -o size=" + room + " thalweg '" + disk + "'");
            try (Jvm run = Jvm.start(List.of(), "run", creek, "-o", disk, "--nodes", 2)) {
                run.awaitExit(4);
                assertTrue(run.said().contains("No space left on device"), run::said);
                new StoredResults(disk).assertReadable();
                Hosts.shell("mount -o remount,size=1g '" + disk + "'");
                Run.of(creek, disk).resume().execute();
                new StoredResults(disk).assertSameAs(whole);
            } finally {
                Hosts.shell("umount '" + disk + "'");
            }
        }
    }

    @Test
    void aKilledNodeAndCtrlCCostNoBit() throws Exception {
        Path creek = Creek.write(root.resolve("creek"));
        Path out = root.resolve("out");
        double stopped;
        List<String> options = List.of("-Dthalweg.snapshotSeconds=0.2");
        try (Jvm run = Jvm.start(options, "run", creek, "-o", out, "--nodes", 3, "--set", "time.end=1e5")) {
            run.await("step [3-9]");
            List<ProcessHandle> children = run.handle().children().toList();
            children.get(0).destroyForcibly();
            run.await("Going on from [\\d.]+ s on 2 nodes");
            run.await("step \\d+");
            // A build may run with SIGINT ignored, which its children inherit. The JVM treats both signals alike.
            Jvm.signal("TERM", children.get(1));
            run.signal("TERM");
            stopped = Double.parseDouble(
                    run.await("stopped at ([\\d.]+) s, with a checkpoint").group(1));
            run.awaitExit(143);
            assertFalse(children.get(1).isAlive());
        }
        new StoredResults(out).assertReadable();
        String end = Integer.toString(Creek.MAPS_EVERY * (int) (stopped / Creek.MAPS_EVERY + 2));
        Run.of(creek, out).set("time.end", end).resume().execute();
        StoredResults whole = new StoredResults(Run.of(creek, root.resolve("whole"))
                .set("time.end", end)
                .execute()
                .folder());
        new StoredResults(out).assertSameAs(whole);
        assertTrue(Integer.parseInt(new StoredResults(out).summary("recoveries")) >= 1);
    }
}
