package org.thalweg.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** The data and the programs that a fresh machine may lack. Without them a test is skipped. */
final class Prerequisites {
    private Prerequisites() {}

    static Path data(String name) {
        String folder = System.getenv("THALWEG_DATA");
        assumeTrue(folder != null, "THALWEG_DATA is not set");
        return Path.of(folder, name);
    }

    /** Runs a command, whose words hold no spaces, in a folder. */
    static String run(Folder folder, String command) throws IOException, InterruptedException {
        Process process;
        try {
            process = new ProcessBuilder(command.split(" "))
                    .directory(folder.path().toFile())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            return abort(command.split(" ")[0] + " is not installed");
        }
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), output.replace('\n', ' '));
        return output;
    }
}
