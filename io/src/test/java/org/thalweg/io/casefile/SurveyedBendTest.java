package org.thalweg.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Soundings of a channel that runs east, turns through half a circle, and runs back west. */
class SurveyedBendTest {
    private Folder folder;

    @BeforeEach
    void writeCase(@TempDir Path path) {
        folder = new Folder(path);
    }

    private static final double WIDTH = 40;
    private static final double STRAIGHT = 120;

    /** The point {@code across} the channel from its inner bank, and {@code along} its middle from the bend's start. */
    private static double[] place(double radius, double along, double across) {
        double middle = radius + WIDTH / 2;
        double angle = Math.max(0, Math.min(Math.PI, along / middle));
        double beyond = Math.abs(along - angle * middle);
        return new double[] {
            500 + (radius + across) * Math.sin(angle) - beyond, 500 - (radius + across) * Math.cos(angle)
        };
    }

    private static String sounding(double radius, double along, double across) {
        double[] point = place(radius, along, across);
        return point[0] + "," + point[1] + "," + (97 + Math.pow(2 * across / WIDTH - 1, 2) - along / 1000) + "\n";
    }

    @ParameterizedTest
    @CsvSource({
        // The inner bank's radius, the steps along and across, the share by which those stray, and a line down the
        // middle.
        "40, 40, 1, 0, false",
        "40, 30, 5, 0.2, false",
        "15, 25, 2, 0.2, false",
        "60, 50, 0.5, 0.3, true",
        "20, 10, 4, 0, false",
        "10, 2, 2, 0.4, false"
    })
    void landInsideTheBendIsSolidAndTheChannelIsWhole(
            double radius, double step, double spacing, double stray, boolean middleLine) {
        Random random = new Random(6);
        double end = Math.PI * (radius + WIDTH / 2) + STRAIGHT;
        StringBuilder text = new StringBuilder("x,y,z\n");
        for (double along = -STRAIGHT;
                along < end + step;
                along += step * (1 + stray * (2 * random.nextDouble() - 1))) {
            for (double across = 0; across <= WIDTH; across += spacing) {
                text.append(sounding(radius, along + stray * spacing * (random.nextDouble() - 0.5), across));
            }
        }
        for (double along = -STRAIGHT; middleLine && along < end; along += 1) {
            text.append(sounding(radius, along, WIDTH / 2 + 0.1));
        }
        folder.write("bend.csv", text.toString());
        Case read = folder.lake("bend.csv", 1, "");
        // A straight line between two sections' ends cuts the bank's arc by this much.
        double half = (1 + stray) * step / (radius + WIDTH / 2) / 2;
        double inner = radius * (1 - Math.cos(half)) + 2;
        double outer = (radius + WIDTH) * (1 - Math.cos(half)) + 2;
        for (double along = -STRAIGHT + 5; along < end - 5; along += 1) {
            for (double across = -radius; across < WIDTH - outer; across += 1) {
                double[] point = place(radius, along, across);
                if (across < -inner || across > 2) {
                    assertEquals(
                            across < 0, Double.isNaN(Folder.bedAt(read, point[0], point[1])), along + ", " + across);
                }
            }
        }
    }

    /** A sine-generated meander, whose necks are half as wide as its cross-sections are apart. */
    @Test
    void neckOfAMeanderIsNotCutOff() {
        StringBuilder text = new StringBuilder("x,y,z\n");
        List<double[]> middle = new ArrayList<>(List.of(new double[] {0, 0}));
        for (int along = 0; along <= 1500; along++) {
            double heading = 1.9 * Math.sin(2 * Math.PI * along / 600);
            double[] at = middle.get(along);
            middle.add(new double[] {at[0] + Math.cos(heading), at[1] + Math.sin(heading)});
            for (int across = -20; along % 30 == 0 && across <= 20; across++) {
                text.append((at[0] - across * Math.sin(heading)) + "," + (at[1] + across * Math.cos(heading)) + ","
                        + across * across / 200.0 + "\n");
            }
        }
        folder.write("meander.csv", text.toString());
        Case read = folder.lake("meander.csv", 1, "");
        middle.subList(5, 1495).forEach(at -> assertEquals(0, Folder.bedAt(read, at[0], at[1]), 0.2));
        for (int apex : new int[] {300, 600, 900, 1200}) {
            // On the loop's axis, from its inside out through the neck.
            for (int along = 60; along < 220; along += 5) {
                double[] before = middle.get(apex - along);
                double[] after = middle.get(apex + along);
                assertTrue(
                        Double.isNaN(Folder.bedAt(read, (before[0] + after[0]) / 2, (before[1] + after[1]) / 2)),
                        apex + ", " + along);
            }
        }
    }

    @Test
    void scatteredPointsHaveNoIslands() {
        Random random = new Random(7);
        folder.write(
                "scatter.csv",
                IntStream.range(0, 10_000)
                        .mapToObj(n -> random.nextInt(20_000) / 100.0 + "," + random.nextInt(20_000) / 100.0 + ",5\n")
                        .collect(Collectors.joining()));
        Case read = folder.lake("scatter.csv", 1, "max_hole = 0", "grid.extent=[[10, 10], [190, 190]]");
        assertTrue(Arrays.stream(Folder.bed(read)).allMatch(bed -> bed == 5));
    }

    /** Seen from above, two banks of close points look like two channels with land between them. */
    @Test
    void flatBedBetweenSurveyedBanksIsNotLand() {
        StringBuilder text = new StringBuilder("x,y,z\n");
        for (int x = 0; x <= 300; x += 30) {
            for (int up = 0; up < 4; up++) {
                text.append(x + "," + (20 + 2 * up) + "," + up + "\n" + x + "," + (-20 - 2 * up) + "," + up + "\n");
            }
        }
        folder.write("canal.csv", text.toString());
        assertTrue(Arrays.stream(Folder.bed(folder.lake("canal.csv", 2, ""))).allMatch(Double::isFinite));
    }

    @Test
    void gapBetweenGroupsOfSectionsIsStillBridged() {
        StringBuilder text = new StringBuilder("x,y,z\n");
        for (int x : new int[] {0, 30, 60, 64, 68, 72, 76, 80, 100, 104, 108, 112, 116, 120, 150, 180}) {
            for (int y = 0; y <= 40; y += 2) {
                text.append(x + "," + y + ",5\n");
            }
        }
        folder.write("bridges.csv", text.toString());
        assertTrue(Arrays.stream(Folder.bed(folder.lake("bridges.csv", 2, ""))).allMatch(bed -> bed == 5));
    }
}
