package org.thalweg.io.results;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.io.InputException;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.casefile.Schedule;
import org.thalweg.io.crs.Crs;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Survey;

class WarmStartTest {
    /** A parabolic channel along x, some 40 m wide and 2 m deep. */
    private static final DoubleBinaryOperator CHANNEL = (x, y) -> 1445 - 0.001 * x + 0.005 * (y - 30) * (y - 30);

    private static final Formula FLOW = (quantity, time, x, y, z) -> switch (quantity) {
        case LEVEL -> 1446 + time / 100 - 0.001 * x;
        case UBAR -> 1 + 0.01 * y;
        default -> 0.002 * x;
    };

    @TempDir
    Path folder;

    private static Grid grid(double west, double dx) {
        return new Grid(
                Axis.uniform(west, dx, (int) (120 / dx), false),
                Axis.uniform(0, dx, (int) (60 / dx), false),
                Layers.single());
    }

    private void run(double dx, DoubleBinaryOperator bed, Formula flow, Crs crs) {
        Setup setup = Setup.on(grid(0, dx), Raster.of(grid(0, dx), bed)).build();
        flow.writeMaps(folder, Case.of("", setup, Schedule.until(100), crs), 0, 100);
    }

    private WarmStart read(Grid grid, DoubleBinaryOperator bed, Crs crs) {
        return WarmStart.read(folder, grid, Raster.of(grid, bed), crs);
    }

    @Test
    void aDitchFarFromTheColumnsCentresKeepsItsWater() {
        DoubleBinaryOperator ditch = (x, y) -> y > 20 && y < 22 ? 1445 : 1448;
        run(2, ditch, FLOW, Crs.NONE);
        Grid grid = grid(0, 10);
        Raster level = WarmStart.read(folder, grid, Survey.of(grid, 5, ditch), Crs.NONE)
                .water()
                .level();
        for (int j = 0; j < 6; j++) {
            assertEquals(j == 2 ? 1447 - 0.055 : Double.NaN, level.at(5, j), 1e-3);
        }
    }

    @Test
    void noWaterAppearsBehindALeveeThatIsNarrowerThanTheCells() {
        DoubleBinaryOperator levee = (x, y) -> y > 28 && y < 30 ? 1448 : 1445;
        run(2, (x, y) -> y < 28 ? 1445 : 1448, FLOW, Crs.NONE);
        Grid grid = grid(0, 10);
        Raster level = WarmStart.read(folder, grid, Survey.of(grid, 5, levee), Crs.NONE)
                .water()
                .level();
        assertEquals(1447 - 0.055, level.at(5, 2), 1e-3);
        assertEquals(Double.NaN, level.at(5, 3));
    }

    @Test
    void sameGridGetsTheLastStateAsItWasAlsoInFeet() {
        run(2, CHANNEL, FLOW, SkewReach.FEET);
        Grid grid = grid(0, 2);
        WarmStart earlier = read(grid, CHANNEL, SkewReach.FEET);
        for (int j = 0; j < 30; j++) {
            for (int i = 0; i < 60; i++) {
                double x = grid.x().centre(i);
                double y = grid.y().centre(j);
                boolean wet = Math.abs(y - 30) < 20;
                assertEquals(
                        wet ? 1447 - 0.001 * x : Double.NaN,
                        earlier.water().level().at(i, j),
                        1e-11);
                assertEquals(wet ? 1 + 0.01 * y : 0, earlier.water().u().at(i, j), 1e-7);
            }
        }
        assertTrue(earlier.note().endsWith("at 100 s, which wet 1200 columns."), earlier.note());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1.5, 4})
    void otherGridKeepsSlopeVolumeAndDischarge(double dx) {
        run(2, CHANNEL, FLOW, Crs.NONE);
        Grid grid = grid(0, dx);
        Start.Water water = read(grid, CHANNEL, Crs.NONE).water();
        int i = grid.x().cellAt(50);
        double x = grid.x().centre(i);
        double area = 0;
        double discharge = 0;
        double full = 0;
        for (int j = 0; j < grid.y().cells(); j++) {
            double depth =
                    water.level().at(i, j) - CHANNEL.applyAsDouble(x, grid.y().centre(j));
            full += dx
                    * Math.max(
                            0,
                            1447 - 0.001 * x - CHANNEL.applyAsDouble(x, grid.y().centre(j)));
            if (!Double.isNaN(depth)) {
                assertEquals(1447 - 0.001 * x, water.level().at(i, j), 1e-9);
                assertEquals(0.002 * x, water.v().at(i, j), 1e-7);
                area += depth * dx;
                discharge += depth * dx * water.u().at(i, j);
            }
        }
        assertEquals(full, area, 1e-6);
        assertEquals(1.3 * full, discharge, 0.001 * discharge);
    }

    @Test
    void finerGridFillsItsBanksButNotTheLandBehindALevee() {
        run(10, (x, y) -> 0, (q, time, x, y, z) -> q == Quantity.LEVEL && y < 30 ? 1 : 0, Crs.NONE);
        Raster open = read(grid(0, 1), (x, y) -> 0, Crs.NONE).water().level();
        Raster dyked = read(grid(0, 1), (x, y) -> y > 31 && y < 32 ? 2 : 0, Crs.NONE)
                .water()
                .level();
        assertEquals(1, open.at(50, 33), 1e-12);
        assertEquals(1, dyked.at(50, 30), 1e-12);
        assertEquals(Double.NaN, dyked.at(50, 33));
    }

    @Test
    void filmOnABankRaisesNoMoundInTheRiver() {
        run(10, (x, y) -> y < 30 ? 0 : 5, (q, time, x, y, z) -> q != Quantity.LEVEL ? 0 : y < 30 ? 2 : 5.001, Crs.NONE);
        assertEquals(
                2,
                read(grid(0, 1), (x, y) -> y < 30 ? 0 : 5, Crs.NONE)
                        .water()
                        .level()
                        .at(50, 29),
                1e-3);
    }

    @Test
    void terrainBeyondTheEarlierGridStartsDryAndSaysSo() {
        run(2, CHANNEL, FLOW, Crs.NONE);
        WarmStart earlier = read(grid(60, 2), CHANNEL, Crs.NONE);
        assertFalse(Double.isNaN(earlier.water().level().at(29, 15)));
        assertEquals(Double.NaN, earlier.water().level().at(30, 15));
        assertTrue(earlier.note().contains("starts dry"), earlier.note());
    }

    private void assertRefused(Grid grid, DoubleBinaryOperator bed, Crs crs, String cause) {
        String message =
                assertThrows(InputException.class, () -> read(grid, bed, crs)).getMessage();
        assertTrue(message.contains("maps.nc: ") && message.contains(cause), message);
    }

    @Test
    void unsuitableResultsAreRefusedWithTheCause() throws IOException {
        assertRefused(grid(0, 2), CHANNEL, SkewReach.UTM, "no such file");
        run(2, CHANNEL, FLOW, SkewReach.UTM);
        assertRefused(grid(500, 2), CHANNEL, SkewReach.UTM, "same place");
        assertRefused(grid(0, 2), (x, y) -> 4700, SkewReach.UTM, "vertical datum");
        assertRefused(grid(0, 2), CHANNEL, SkewReach.FEET, "is in EPSG:26912, but the terrain is in EPSG:2965");
        Path maps = folder.resolve("maps.nc");
        byte[] whole = Files.readAllBytes(maps);
        for (int length : new int[] {0, 3, 100, 2000, whole.length / 2, whole.length - 4}) {
            Files.write(maps, Arrays.copyOf(whole, length));
            assertRefused(grid(0, 2), CHANNEL, SkewReach.UTM, "cannot be read");
        }
        int format = new String(whole, StandardCharsets.ISO_8859_1).indexOf("thalweg_format");
        // The name is padded to 16 bytes, and a type and a count stand before the value's four.
        whole[format + 27] = Header.FORMAT + 1;
        Files.write(maps, whole);
        assertRefused(grid(0, 2), CHANNEL, SkewReach.UTM, "newer format");
    }
}
