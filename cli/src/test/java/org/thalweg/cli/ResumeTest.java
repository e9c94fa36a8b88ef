package org.thalweg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.api.Run;
import org.thalweg.api.RunException;

class ResumeTest {
    @TempDir
    static Path root;

    private static Path creek;
    private static StoredResults plain;

    @TempDir
    Path out;

    private final List<String> notes = new ArrayList<>();
    private double time;

    @BeforeAll
    static void runUndisturbed() throws Exception {
        creek = Creek.write(root.resolve("creek"));
        plain = new StoredResults(Run.of(creek, root.resolve("plain")).execute().folder());
    }

    private Run run() {
        return Run.of(creek, out).onNote(notes::add).onStep(now -> time = now);
    }

    private List<Path> checkpoints() throws IOException {
        try (Stream<Path> files = Files.list(out.resolve("checkpoints"))) {
            return files.sorted().toList();
        }
    }

    private void assertNoted(String text) {
        assertTrue(notes.stream().anyMatch(note -> note.contains(text)), notes::toString);
    }

    private static void assertRefused(Run run, String text) {
        RunException refusal = assertThrows(RunException.class, run::execute);
        assertEquals(RunException.Kind.INPUT, refusal.kind());
        assertTrue(refusal.getMessage().contains(text), refusal.getMessage());
    }

    @Test
    void aStoppedRunAndAFinishedOneGoOnAsIfNothingHadHappened() throws Exception {
        Run stopping = run().set("time.end", "4").stopWhen(() -> time > 0);
        assertEquals(
                RunException.Kind.STOPPED,
                assertThrows(RunException.class, stopping::execute).kind());
        run().set("time.end", "4").resume().execute();
        run().set("output.average_from", "3").resume().execute();
        assertNoted("the averages still run from 1 s");
        new StoredResults(out).assertSameAs(plain);
        run().resume().execute();
        new StoredResults(out).assertSameAs(plain);
    }

    @Test
    void aDamagedCheckpointGivesWayToTheOneBefore() throws Exception {
        run().resume().execute();
        assertNoted("nothing to resume");
        List<Path> kept = checkpoints();
        assertEquals(2, kept.size());
        byte[] bytes = Files.readAllBytes(kept.get(1));
        bytes[bytes.length / 2] ^= 1;
        Files.write(kept.get(1), bytes);
        run().resume().execute();
        assertNoted("is damaged");
        assertNoted("resuming from 5.");
        new StoredResults(out).assertSameAs(plain);
    }

    @Test
    void aRunThatDiedBeforeItsFirstCheckpointStartsAgain() throws Exception {
        assertThrows(IllegalStateException.class, run().onStep(now -> {
            throw new IllegalStateException();
        })::execute);
        run().resume().execute();
        assertNoted("starts from the beginning");
        new StoredResults(out).assertSameAs(plain);
    }

    @Test
    void whatCannotBeResumedIsRefusedAndLeftAsItWas() throws Exception {
        run().execute();
        Path other = Creek.write(root.resolve("other"));
        Path terrain = other.resolve("terrain.asc");
        Files.writeString(terrain, Files.readString(terrain).replaceFirst(" 0\\.0\\d\\d ", " 0.111 "));
        assertRefused(Run.of(other, out).resume(), "changed in its terrain");
        assertRefused(run().set("grid.dz", "0.2").resume(), "changed in its grid");
        assertRefused(run().set("time.end", "4").resume(), "has reached 6 s");
        assertRefused(run(), "--resume");
        for (Path file : checkpoints()) {
            Files.writeString(file, "lost");
        }
        assertRefused(run().resume(), "none of its checkpoints is whole");
        for (Path file : checkpoints()) {
            Files.delete(file);
        }
        assertRefused(run().resume(), "no checkpoint to resume from");
        new StoredResults(out).assertSameAs(plain);
    }

    @Test
    void theRoughnessMayChangeOnTheWay() throws Exception {
        run().set("time.end", "4").execute();
        String hash = run().set("bed.manning", "0.05").resume().execute().stateSha256();
        assertNoted("changed in its bed roughness");
        assertTrue(!hash.equals(plain.summary("state_sha256")));
    }
}
