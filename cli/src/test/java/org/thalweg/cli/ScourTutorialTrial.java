package org.thalweg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.thalweg.cli.InitAndCheckTest.thalweg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.io.results.ResultFile;

/** Follows the tutorial on scour, with the first hour of its day. */
class ScourTutorialTrial {
    @Test
    void aReachAndAZoomLeadToAHole(@TempDir Path folder) throws IOException {
        String page = Files.readString(Path.of("..", "docs", "sediment.md")).replace("time.end=924", "time.end=96");
        for (MatchResult block : Pattern.compile("(?s)```(sh|toml)\n(.*?)```")
                .matcher(page)
                .results()
                .toList()) {
            if (block.group(1).equals("toml")) {
                Files.writeString(folder.resolve("pier/case.toml"), block.group(2), StandardOpenOption.APPEND);
                continue;
            }
            for (String line : block.group(2).lines().toList()) {
                thalweg(
                        0,
                        Arrays.stream(line.split(" "))
                                .skip(1)
                                .map(word -> word.matches("reach.*|pier") ? folder.resolve(word) : word)
                                .toArray());
            }
        }
        try (ResultFile series = ResultFile.open(folder.resolve("pier/results/series.nc"))) {
            double scour = Arrays.stream(series.read("scour")).max().orElseThrow();
            assertTrue(scour > 0.1 && scour < 2.4 * 3, "under HEC-18's limit: " + scour);
            assertEquals(0, Arrays.stream(series.read("sediment_error")).max().orElseThrow(), 1e-10);
        }
    }
}
