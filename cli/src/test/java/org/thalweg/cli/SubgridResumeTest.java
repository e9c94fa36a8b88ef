package org.thalweg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.api.Run;
import org.thalweg.api.RunException;

/** A basin with a ditch of one pixel, on cells of four. */
class SubgridResumeTest {
    private static final String NOTE = "stored without sub-grid terrain";

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    private void writeTerrain(String row) throws IOException {
        Files.writeString(
                folder.resolve("dem.asc"),
                "ncols 12\nnrows 12\nxllcorner 0\nyllcorner 0\ncellsize 1\n" + row.repeat(12));
    }

    @BeforeEach
    void writeCase() throws IOException {
        writeTerrain("1 1 1 1 1 0 1 1 1 1 1 1\n");
        Files.writeString(folder.resolve("case.toml"), """
                terrain.file = "dem.asc"
                grid = { dx = 4, depth_averaged = true }
                bed.manning = 0.03
                initial = { level = 2, u = 0.1 }
                output = { maps_every = 1, series_every = 1, volumes_every = 1, average_from = 0 }
                time.end = 3
                """);
    }

    private Run run(String results, int end) {
        return Run.of(folder, folder.resolve(results))
                .threads(1)
                .set("time.end", String.valueOf(end))
                .onNote(notes::add);
    }

    @Test
    void aRunOnLevelColumnsStaysOnThemThroughEveryResume() throws RunException {
        String straight =
                run("straight", 3).set("terrain.subgrid", "false").execute().stateSha256();
        run("resumed", 1).set("terrain.subgrid", "false").execute();
        run("resumed", 2).resume().execute();
        assertEquals(straight, run("resumed", 3).resume().execute().stateSha256());
        assertEquals(2, notes.stream().filter(note -> note.contains(NOTE)).count(), notes::toString);
    }

    @Test
    void aRunKeepsItsSurveyAndRefusesAnotherWithTheSameMeans() throws IOException, RunException {
        String straight = run("straight", 2).execute().stateSha256();
        run("resumed", 1).execute();
        assertEquals(straight, run("resumed", 2).resume().execute().stateSha256());
        assertFalse(notes.toString().contains(NOTE), notes::toString);
        assertRefused(run("resumed", 3).set("terrain.subgrid", "false"));
        writeTerrain("1 1 1 1 1 1 0 1 1 1 1 1\n");
        assertRefused(run("resumed", 3));
    }

    private static void assertRefused(Run run) {
        String message = assertThrows(RunException.class, run.resume()::execute).getMessage();
        assertTrue(message.contains("changed in its terrain"), message);
    }
}
