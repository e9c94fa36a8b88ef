package org.thalweg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.api.Run;
import org.thalweg.cluster.RunOptions;
import org.thalweg.cluster.Runner;
import org.thalweg.cluster.loop.Progress;
import org.thalweg.io.casefile.CaseFile;

/** The results do not depend on how the work is shared, nor on what befalls the JVMs that share it. */
class SameBitsTest {
    @TempDir
    static Path root;

    private static Path creek;
    private static Results plain;

    @TempDir
    Path out;

    @BeforeAll
    static void runOnOneThread() throws Exception {
        creek = Creek.write(root.resolve("the creek"));
        plain = new Results(
                Run.of(creek, root.resolve("plain")).threads(1).execute().folder());
    }

    @Test
    void twoThreadsAndLargerTilesChangeNothing() throws Exception {
        for (int tile : List.of(32, 64)) {
            Runner.run(CaseFile.read(creek, List.of()), new RunOptions(out, true, 1, 2, tile), Progress.NONE);
            new Results(out).assertSameAs(plain);
        }
    }

    @Test
    void anotherSeedChangesTheHash() throws Exception {
        assertNotEquals(
                plain.summary("state_sha256"),
                Run.of(creek, out).set("initial.seed", "2").execute().stateSha256());
    }

    @Test
    void twoJvmsWithNarrowVectorsChangeNothing() throws Exception {
        runOnJvms(2, 32, List.of("-Dthalweg.traffic=true", "-XX:+IgnoreUnrecognizedVMOptions", "-XX:MaxVectorSize=16"));
        assertEquals("128", new Results(out).summary("vector_bits"));
    }

    @Test
    void threeJvmsWithLargerTilesChangeNothing() throws Exception {
        runOnJvms(3, 64, List.of("-Dthalweg.traffic=true"));
    }

    private void runOnJvms(int nodes, int tile, List<String> options) throws Exception {
        try (Jvm run = Jvm.start(options, "run", creek, "-o", out, "--nodes", nodes, "--tile", tile)) {
            run.await("step \\d+");
            List<ProcessHandle> children = run.handle().children().toList();
            run.awaitExit(0);
            assertEquals(nodes - 1, children.size());
            assertFalse(children.stream().anyMatch(ProcessHandle::isAlive));
            for (int node = 1; node <= nodes; node++) {
                run.await("node " + node + " has [1-9]\\d* wet cells");
            }
        }
        assertEquals(Integer.toString(nodes), new Results(out).summary("nodes"));
        new Results(out).assertSameAs(plain);
    }

    @Test
    void aKilledNodeAndCtrlCCostNoBit() throws Exception {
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
        new Results(out).assertReadable();
        String end = Integer.toString(Creek.MAPS_EVERY * (int) (stopped / Creek.MAPS_EVERY + 2));
        Run.of(creek, out).set("time.end", end).resume().execute();
        Results whole = new Results(Run.of(creek, root.resolve("whole"))
                .set("time.end", end)
                .execute()
                .folder());
        new Results(out).assertSameAs(whole);
        assertTrue(Integer.parseInt(new Results(out).summary("recoveries")) >= 1);
    }
}
