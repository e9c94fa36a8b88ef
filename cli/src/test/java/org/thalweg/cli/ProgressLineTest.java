package org.thalweg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
    private long seconds;

    /** An hour in which two seconds are simulated in each, of 9,000. */
    private List<String> anHour(boolean terminal) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(bytes, true, StandardCharsets.UTF_8);
        try (ProgressLine line = new ProgressLine(out, terminal, () -> seconds * 1_000_000_000, () -> false)) {
            for (seconds = 1; seconds <= 3600; seconds++) {
                line.stepped(2 * seconds, 9000, 8 * seconds, 0.25, 3e-15);
            }
        }
        return bytes.toString(StandardCharsets.UTF_8).lines().map(String::strip).toList();
    }

    @Test
    void itTellsTimeStepSpeedVolumeAndTimeLeft() {
        List<String> lines = anHour(true);
        assertEquals(
                "t 7200/9000 s  step 28800  dt 0.250 s  2.00x real  volume 3e-15  15 min 0 s left",
                lines.get(lines.size() - 1));
    }

    @Test
    void aLogGetsFewLines() {
        int lines = anHour(false).size();
        assertTrue(lines > 10 && lines < 60, lines + " lines");
    }
}
