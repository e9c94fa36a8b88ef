package org.thalweg.io.results;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Runs a program that users read results with, or skips the test if it is absent. */
public final class Tool {
    private Tool() {}

    public static boolean installed(String name) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder).resolve(name)));
    }

    /** What the program prints, with its warnings. */
    public static String run(Path folder, String... command) throws IOException, InterruptedException {
        assumeTrue(installed(command[0]), command[0] + " is not installed");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), output);
        return output;
    }

    /** A Python that has the modules, set apart by spaces. Debian's packages serve only the system's own. */
    public static String pythonWith(String modules) throws IOException, InterruptedException {
        String test = "import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, '" + modules + "'.split())))";
        for (String python : new String[] {"/usr/bin/python3", "python3"}) {
            if (installed(python)
                    && new ProcessBuilder(python, "-c", test).start().waitFor() == 0) {
                return python;
            }
        }
        return abort("Python lacks one of " + modules);
    }
}
