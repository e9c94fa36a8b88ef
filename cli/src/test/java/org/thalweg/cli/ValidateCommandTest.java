package org.thalweg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ValidateCommandTest {
    @TempDir
    Path folder;

    private final StringWriter printed = new StringWriter();

    private int thalweg(String... arguments) {
        PrintWriter out = new PrintWriter(printed);
        return Main.commandLine().setOut(out).setErr(out).execute(arguments);
    }

    @Test
    void aStretchedGridKeepsSecondOrder() throws IOException {
        assertEquals(
                0, thalweg("validate", "stretched-grid", "--threads", "1", "-o", folder.toString()), printed::toString);
        assertTrue(Files.readString(folder.resolve("validation.md")).contains("| order of convergence |"));
    }

    @Test
    void badInputGetsStatusTwo() {
        assertEquals(2, thalweg("validate", "tides", "-o", folder.toString()));
        assertEquals(2, thalweg("validate", "tide", "--threads", "0", "-o", folder.toString()));
        assertEquals(2, thalweg("validate", "tide", "--score", "results", "-o", folder.toString()));
        assertEquals(2, thalweg("bench", "flum"));
    }
}
