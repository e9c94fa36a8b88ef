package org.thalweg.cases.bench;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.thalweg.solver.numerics.Arithmetic.TINY;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.thalweg.cases.Flume;
import org.thalweg.cases.OpenFoam;
import org.thalweg.io.InputException;

class BenchTest {
    /** Too small to measure anything: it shows that every figure can be had. */
    private static final BenchmarkSettings TINY =
            new BenchmarkSettings(new Flume(0.64, 16, 16, 8), 8, 0.04, 2, 0.02, 2, 0.01, 4, 0.5, 1, 1, 1, false, 4);

    private static String run(String... names) throws IOException, InterruptedException {
        StringWriter printed = new StringWriter();
        Bench.run(List.of(names), TINY, new PrintWriter(printed));
        String text = printed.toString();
        assertFalse(text.contains("NaN") || text.contains("Infinity"), text);
        return text;
    }

    @Test
    void interFoamRunsTheFlume() throws IOException, InterruptedException {
        assumeTrue(OpenFoam.installed("interFoam"), "interFoam is not installed");
        String text = run("flume", "river");
        for (String row : List.of(
                "times faster than interFoam, per simulated second",
                "Thalweg, exchange rounds per step",
                "cost of les with averaging over Smagorinsky",
                "the same where interFoam takes 3220 ns")) {
            assertTrue(text.contains(row), text);
        }
    }

    @Test
    void theBendStandsInForTheRiver() throws IOException, InterruptedException {
        String text = run("river", "bridge", "sediment", "output");
        assertTrue(text.contains("mm, over a fixed bed's"), text);
        assertTrue(text.contains("with a bridge, over that without"), text);
        assertTrue(text.contains("river: A meander bend") && text.contains("wall time between steps"), text);
        assertFalse(text.contains("interFoam"), text);
    }

    @Test
    void telemacIsSkippedByNameWithoutTheSurvey() throws IOException, InterruptedException {
        String text = run("telemac");
        assertTrue(text.contains("telemac is skipped") && text.contains("THALWEG_DATA"), text);
    }

    @Test
    void aSmallRunIsTimedInAFreshJvm() throws IOException, InterruptedException {
        assertTrue(run("warm-up").contains("cost in a fresh JVM over warm"));
    }

    @Test
    void anUnknownNameIsRefusedWithTheKnownOnes() {
        assertTrue(assertThrows(InputException.class, () -> run("flume", "flum"))
                .getMessage()
                .contains("flume, river"));
    }
}
