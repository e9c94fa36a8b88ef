package org.thalweg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
    @TempDir
    Path root;

    private String run(int status, String words) throws IOException {
        Path creek = Creek.write(root.resolve("creek"));
        Files.writeString(root.resolve("secret"), "a secret of some length");
        StringWriter said = new StringWriter();
        String[] arguments = Arrays.stream(words.split(" "))
                .map(word -> word.replace("CASE", creek.toString())
                        .replace("SECRET", root.resolve("secret").toString()))
                .toArray(String[]::new);
        assertEquals(status, Main.commandLine().setErr(new PrintWriter(said)).execute(arguments), said::toString);
        return said.toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run | CASE
            run CASE --node 2 | --nodes
            run CASE --nodes 0 | --nodes is 0
            run CASE --threads 0 | --threads is 0
            run CASE --tile 20 | such as 32 or 64
            run CASE --resume --overwrite | Give one of them
            run CASE --set grid.dxx=1 | dx
            run CASE --wait-for 2 | --listen
            run CASE --listen 127.0.0.1:5701 | --secret-file
            run CASE --listen 127.0.0.1 --secret-file SECRET | HOST:PORT
            run CASE --listen 127.0.0.1:70000 --secret-file SECRET | HOST:PORT
            run CASE --listen 127.0.0.1:5701 --secret-file SECRET --wait-for 0 | --wait-for is 0
            node --join 127.0.0.1:5701 | --secret-file
            node --join 127.0.0.1:5701 --secret-file SECRET.txt | no such secret file
            """)
    void badInputGetsStatusTwoAndARemedyBeforeAnythingIsWritten(String words, String remedy) throws IOException {
        String said = run(2, words);
        assertTrue(said.contains(remedy) && !said.contains("Exception"), said);
        assertFalse(Files.exists(root.resolve("creek/results")));
    }

    @Test
    void aDivergingRunGetsStatusThreeAndKeepsWhatItWrote() throws IOException {
        run(
                3,
                "run CASE --set time.step=20 --set time.end=20000 --set output.maps_every=200 --set output.volumes_every=2000");
        new StoredResults(root.resolve("creek/results")).assertReadable();
    }

    @Test
    void aCoarseLesIsWarnedOfAndAnotherClosureIsNot() throws Exception {
        String said = notes("les");
        assertTrue(said.contains("too little to call this a large-eddy simulation"), said);
        double share = Double.parseDouble(new StoredResults(root.resolve("creek/results")).summary("resolved_share"));
        assertTrue(share > 0 && share < 0.5, said);
        assertFalse(notes("k-epsilon").contains("large-eddy"));
    }

    private String notes(String closure) throws Exception {
        Path creek = Creek.write(root.resolve("creek"));
        try (Jvm run = Jvm.start(
                List.of(), "run", creek, "--overwrite", "--set=time.end=2.4", "--set=physics.turbulence=" + closure)) {
            run.awaitExit(0);
            return run.said();
        }
    }

    @Test
    void aPortInUseGetsStatusFour() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String said = run(4, "run CASE --secret-file SECRET --listen 127.0.0.1:" + taken.getLocalPort());
            assertTrue(said.contains("already in use"), said);
        }
    }
}
