package org.thalweg.cases.bench;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.thalweg.solver.Layout;
import org.thalweg.solver.Simulation;

class ReachBenchmarkTest {
    /** The reach's cost per wet cell misses its aim. This holds what that rests on, within a tenth, without a clock. */
    @Test
    void theWorkForAWetCellDoesNotGrow() throws IOException {
        try (TimedSimulation reach =
                new TimedSimulation(ReachBenchmark.flowing(ReachBenchmark.firstHalfKilometre()), new Layout(32, 1))) {
            reach.advance(3);
            Simulation run = reach.simulation();
            double work = (double) Arrays.stream(run.loads()).sum()
                    / Arrays.stream(run.wetCells()).sum();
            assertTrue(work > 1 && work < 1.1 * 5.3, work + " cells of work for a wet one");
        }
    }
}
