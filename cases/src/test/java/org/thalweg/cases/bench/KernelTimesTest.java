package org.thalweg.cases.bench;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.thalweg.cases.Flume;

class KernelTimesTest {
    @Test
    void stagesTakeTimeAndFitInTheWholeStep() {
        Map<String, Spread> times = KernelTimes.stages(new Flume(0.64, 16, 16, 8).setup(), 0, 1, 0.02);
        double whole = times.remove(KernelTimes.WHOLE_STEP).median();
        assertTrue(times.size() > 3, times.toString());
        assertTrue(times.values().stream().allMatch(stage -> stage.median() > 0), times.toString());
        assertTrue(times.values().stream().mapToDouble(Spread::median).sum() <= whole, times + " " + whole);
    }

    @Test
    void triadGivesARate() {
        double rate = KernelTimes.bandwidth(1, 1, 0.01).median();
        assertTrue(rate > 0 && rate < 10_000, rate + " GB/s");
    }
}
