package org.thalweg.cases.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Table;

class TelemacCaseTest {
    /** 8 x 8 columns of 1 m, under water at a level of 100 m. */
    private static TelemacCase pool(DoubleBinaryOperator depth, double level) {
        Grid grid = new Grid(Axis.uniform(0, 1, 8, false), Axis.uniform(0, 1, 8, false), Layers.uniform(0.25));
        Setup setup = Setup.on(grid, Raster.of(grid, (x, y) -> 100 - depth.applyAsDouble(x, y)))
                .bedRoughness(Roughness.manning(0.025))
                .add(new Inflow("north", Line.of(2, 8, 8, 8), Table.constant(3)))
                .add(new Outflow("west", Line.of(0, 0, 0, 4), new Outflow.Level(Table.constant(100))))
                .build();
        return new TelemacCase(
                setup, new Start.Water(new Raster.Constant(level), new Raster.Constant(0), new Raster.Constant(0)));
    }

    /** Shoals in the north-west corner, and at one column of the northern edge. */
    private static double shoals(double x, double y) {
        return (x < 1 && y > 4) || (x > 2 && x < 3 && y > 7) ? 0.3 : 1;
    }

    @Test
    void onlyTheLongestDeepStretchOfEachEdgeIsOpen(@TempDir Path folder) throws IOException {
        pool(TelemacCaseTest::shoals, 100).write(folder, 5, 12);
        List<String> lines = Files.readAllLines(folder.resolve("mesh.cli"));
        assertEquals("5 4 4 0. 0. 0. 0. 2 0. 0. 0. 1 1", lines.get(0));
        assertEquals("4 5 5 0. 0. 0. 0. 2 0. 0. 0. 64 15", lines.get(14));
        assertEquals(
                "5" + "2".repeat(13) + "4".repeat(5) + "2".repeat(6) + "5".repeat(3),
                lines.stream().map(line -> line.substring(0, 1)).collect(Collectors.joining()));
    }

    @Test
    void theSteeringFileHoldsTheReachWithinTelemacsLineLength(@TempDir Path folder) throws IOException {
        pool(TelemacCaseTest::shoals, 100).write(folder, 5, 12);
        List<String> lines = Files.readAllLines(folder.resolve(TelemacCase.STEERING_FILE));
        assertTrue(lines.containsAll(List.of(
                "NON-HYDROSTATIC VERSION = YES",
                "NUMBER OF HORIZONTAL LEVELS = 14",
                "TIME STEP = 5.0000",
                "NUMBER OF TIME STEPS = 12",
                "GRAPHIC PRINTOUT PERIOD = 12",
                "FRICTION COEFFICIENT FOR THE BOTTOM = 40.0000",
                "PRESCRIBED FLOWRATES = 3.000;3.000")));
        assertTrue(lines.stream().allMatch(line -> line.length() <= 72));
    }

    @Test
    void aRaisedSurfaceIsMeasured(@TempDir Path folder) throws IOException {
        pool(TelemacCaseTest::shoals, 100.05).write(folder, 5, 12);
        assertEquals(0.05, pool(TelemacCaseTest::shoals, 100).levelDifference(folder.resolve("mesh.slf")), 1e-6);
    }

    @Test
    void aReachWithoutAnInflowIsRefused(@TempDir Path folder) {
        TelemacCase closed = pool((x, y) -> y < 6 ? 1 : 0, 100);
        assertThrows(BenchmarkException.class, () -> closed.write(folder, 5, 12));
    }
}
