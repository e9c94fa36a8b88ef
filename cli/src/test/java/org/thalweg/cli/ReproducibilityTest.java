package org.thalweg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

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

/** The results do not depend on how the work is shared. */
class ReproducibilityTest {
    @TempDir
    static Path root;

    private static Path creek;
    private static StoredResults plain;

    @TempDir
    Path out;

    @BeforeAll
    static void runOnOneThread() throws Exception {
        creek = Creek.write(root.resolve("the creek"));
        plain = new StoredResults(
                Run.of(creek, root.resolve("plain")).threads(1).execute().folder());
    }

    @Test
    void twoThreadsAndLargerTilesChangeNothing() throws Exception {
        for (int tile : List.of(32, 64)) {
            Runner.run(CaseFile.read(creek, List.of()), new RunOptions(out, true, 1, 2, tile), Progress.NONE);
            new StoredResults(out).assertSameAs(plain);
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
        assertEquals("128", new StoredResults(out).summary("vector_bits"));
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
        assertEquals(Integer.toString(nodes), new StoredResults(out).summary("nodes"));
        new StoredResults(out).assertSameAs(plain);
    }
}
