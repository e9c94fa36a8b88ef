package org.thalweg.cases.bench;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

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
    private static final Pace TINY = new Pace(new Flume(0.64, 16, 16, 8), 8, 2, 0.02, 2, 4, 0.5, false, 4);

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
        assertTrue(run("flume").contains("times faster than interFoam, per simulated second"));
    }

    @Test
    void theBendStandsInForTheRiver() throws IOException, InterruptedException {
        String text = run("river", "output");
        assertTrue(text.contains("river: A meander bend") && text.contains("wall time between steps"), text);
    }

    @Test
    void anUnknownNameIsRefusedWithTheKnownOnes() {
        assertTrue(assertThrows(InputException.class, () -> run("flume", "flum"))
                .getMessage()
                .contains("flume, river"));
    }
}
