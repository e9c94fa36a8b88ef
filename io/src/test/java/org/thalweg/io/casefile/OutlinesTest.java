package org.thalweg.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.solver.setup.Patch;

/** Obstacles and cuts within the columns, on 40 x 20 m with cells of 4 m. */
class OutlinesTest {
    private Folder folder;

    @BeforeEach
    void writeCase(@TempDir Path path) {
        folder = new Folder(path);
    }

    private SubCells with(DoubleBinaryOperator ground, String tables) {
        folder.write("dem.asc", Folder.grid(40, 20, 1000, 2000, 1, ground));
        return new SubCells(folder.append(tables).read("grid.dx=4").setup());
    }

    /** A line with no width, with a width, or the polygon of that strip. */
    private static String thin(int kind, double x1, double y1, double x2, double y2, double width) {
        double length = Math.hypot(x2 - x1, y2 - y1);
        double dx = width * (y1 - y2) / length;
        double dy = width * (x2 - x1) / length;
        return switch (kind) {
            case 0 -> "line = " + List.of(List.of(x1, y1), List.of(x2, y2)) + "\n";
            case 1 -> thin(0, x1, y1, x2, y2, 0) + "width = " + width + "\n";
            default ->
                "polygon = "
                        + List.of(
                                List.of(x1, y1), List.of(x2, y2), List.of(x2 + dx, y2 + dy), List.of(x1 + dx, y1 + dy))
                        + "\n";
        };
    }

    @ParameterizedTest
    @CsvSource({"12, 0.01", "3, 0.03", "1, 0.05"})
    void aRoundPierIsRound(double diameter, double share) {
        SubCells ground = with(Folder::plane, "[[obstacle]]\nat = [1020.3, 2008.2]\ndiameter = " + diameter);
        double area = Math.PI * diameter * diameter / 4;
        assertEquals(area, ground.sum((x, y, z) -> Double.isNaN(z) ? 1 : 0), share * area);
        assertEquals(
                0,
                ground.sum((x, y, z) -> Double.isNaN(z) == Math.hypot(x - 1020.3, y - 2008.2) < diameter / 2
                                || Math.abs(Math.hypot(x - 1020.3, y - 2008.2) - diameter / 2) < 1e-3 * diameter
                        ? 0
                        : 1));
    }

    @Test
    void aPolygonOnTheCellsEdgesIsExactAndSmall() {
        SubCells ground =
                with(Folder::plane, "[[obstacle]]\npolygon = [[1008, 2004], [1020, 2004], [1020, 2016], [1008, 2016]]");
        assertEquals(144, ground.sum((x, y, z) -> Double.isNaN(z) ? 1 : 0));
        List<Patch> patches = Objects.requireNonNull(ground.setup().survey()).patches();
        assertEquals(9, patches.stream().mapToInt(patch -> patch.rises().length).sum());
    }

    @Test
    void aHeightFollowsTheGround() {
        SubCells ground = with(
                Folder::plane,
                "[[obstacle]]\nheight = 2\npolygon = [[1009, 2005], [1022, 2005], [1022, 2014], [1009, 2014]]");
        assertEquals(
                0,
                ground.sum((x, y, z) ->
                        Math.abs(z - Folder.plane(x, y) - (x > 1009 && x < 1022 && y > 2005 && y < 2014 ? 2 : 0))),
                1e-4);
    }

    @Test
    void aDomeIsADome() {
        SubCells ground =
                with((x, y) -> 100, "[[obstacle]]\nat = [1021, 2009]\ndiameter = 6\nheight = 2\nshape = 'dome'");
        assertEquals(0, ground.sum((x, y, z) -> {
            double share = Math.hypot(x - 1021, y - 2009) / 3;
            return (share > 0.9 && share < 1.1)
                            || Math.abs(z - 100 - 2 * Math.sqrt(Math.max(0, 1 - share * share))) < 0.01
                    ? 0
                    : 1;
        }));
    }

    @Test
    void aThinWallHasNoGapAtAnyAngle() {
        Random random = new Random(1);
        for (int n = 0; n < 18; n++) {
            // The first run along the faces, and through the cells' corners.
            double south = n < 6 ? 1011 : 1003 + 34 * random.nextDouble();
            double north = n < 3 ? 1012 : n < 6 ? 1033 : 1003 + 34 * random.nextDouble();
            String wall =
                    thin(n % 3, n < 3 ? north : south, 1999, north, 2021, 0.002 * Math.pow(150, random.nextDouble()));
            SubCells ground = with((x, y) -> 100, "[[obstacle]]\ntop = 103\n" + wall);
            assertFalse(ground.passes(z -> z < 103), wall);
            assertTrue(ground.sum((x, y, z) -> z > 100 ? 1 : 0) < 15, wall);
        }
    }

    @Test
    void aThinCutIsUnbrokenAtAnyAngleAlsoThroughGroundWithoutData() {
        Random random = new Random(2);
        for (int n = 0; n < 16; n++) {
            double land = n % 4 < 2 ? 100 : Double.NaN;
            String cut = thin(
                    1 + n % 2,
                    999,
                    2001 + 18 * random.nextDouble(),
                    1041,
                    2001 + 18 * random.nextDouble(),
                    0.002 * Math.pow(150, random.nextDouble()));
            SubCells ground = with((x, y) -> x < 1004 || x > 1036 ? 100 : land, "[[cut]]\nbottom = 98\n" + cut);
            assertTrue(ground.passes(z -> z == 98), cut);
            assertTrue(ground.sum((x, y, z) -> z == 98 ? 1 : 0) < 20, cut);
        }
    }

    @Test
    void aCulvertMeetsTheDitchThatItEndsIn() {
        DoubleBinaryOperator road = (x, y) -> Math.abs(x - 1020) < 3 ? 102 : y == 2007.5 ? 99 : 100;
        assertTrue(with(road, "[[cut]]\nline = [[1015, 2007.5], [1025, 2007.5]]\nwidth = 0.5")
                .passes(z -> z == 99));
    }
}
