package org.thalweg.cases.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;

class StepTimesTest {
    @Test
    void samplesLeaveOutTheWarmUp() {
        StepTimes stepTimes = new StepTimes();
        // Steps of half a second on 100 cells, which cost 50 ms after a slow start.
        for (int step = 1; step <= 20; step++) {
            stepTimes.mark(50_000_000L * step + 1_000_000_000L * Math.min(step, 4), 0.5 * step, step, 100L * step);
        }
        List<Sample> samples = stepTimes.samples(2, 10, 4);
        assertEquals(
                "0.1 (0.1 to 0.1)", Spread.of(samples, Sample::wallPerSimulated).toString());
        assertEquals(500_000, Spread.of(samples, Sample::nanosPerCellStep).median(), 1e-6);
        assertThrows(BenchmarkException.class, () -> stepTimes.samples(2, 11, 4));
    }
}
