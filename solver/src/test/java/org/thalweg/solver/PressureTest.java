package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;

class PressureTest {
    private static Setup bumpy(Layers layers, Numerics.Pressure method, double tolerance) {
        Grid grid = new Grid(Axis.uniform(0, 0.1, 24, true), Axis.uniform(0, 0.1, 8, false), layers);
        return Setup.on(grid, Raster.of(grid, (x, y) -> 0.15 * Math.sin(x * Math.PI / 1.2) * Math.cos(4 * y)))
                .numerics(new Numerics(Numerics.Advection.UPWIND, method, tolerance, 0.5, 0.02))
                .start(Runs.moving(new Raster.Constant(0.83), 0.5, 0, 0.1))
                .build();
    }

    private static Runs.Gridded flow(Numerics.Pressure method, double tolerance) {
        try (Simulation run = Runs.start(bumpy(Layers.uniform(0.1), method, tolerance))) {
            Runs.runSteps(run, 10);
            return Runs.values(run, Product.VOLUME, Quantity.U);
        }
    }

    @ParameterizedTest
    @EnumSource(Numerics.Pressure.class)
    void everyMethodFindsTheSameFlow(Numerics.Pressure method) {
        Runs.Gridded exact = flow(Numerics.Pressure.COLUMN, 1e-6);
        Runs.Gridded found = flow(method, Numerics.DEFAULT.tolerance());
        for (int n = 0; n < 24 * 8 * 6; n++) {
            int i = n % 24;
            int j = n / 24 % 8;
            assertEquals(exact.at(i, j, 2 + n / 192), found.at(i, j, 2 + n / 192), 0.005);
        }
    }

    private static Runs.Gridded flatFlow(Numerics.Pressure method) {
        try (Simulation run = Runs.start(bumpy(Layers.single(), method, 1e-6))) {
            Runs.runSteps(run, 10);
            return Runs.values(run, Product.MAPS, Quantity.UBAR);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"COLUMN", "MULTIGRID"})
    void depthAveragedSweepsAgreeWithThoseByCell(Numerics.Pressure method) {
        Runs.Gridded exact = flatFlow(Numerics.Pressure.CELL);
        Runs.Gridded found = flatFlow(method);
        for (int n = 0; n < 24 * 8; n++) {
            assertEquals(exact.at(n % 24, n / 24), found.at(n % 24, n / 24), 1e-5);
        }
    }

    @Test
    void aFineFlumeNeedsFewSweepsAndARiverFewRounds() {
        Grid grid = new Grid(Axis.uniform(0, 0.01, 32, true), Axis.uniform(0, 0.005, 32, true), Layers.uniform(0.01));
        Setup flume = Setup.on(grid, new Raster.Constant(0))
                .start(Runs.moving(new Raster.Constant(0.1), 0.5, 0, 0.1))
                .build();
        try (Simulation run = Runs.start(flume)) {
            Runs.runSteps(run, 30);
            assertTrue(run.effort().pressureCycles() < 8 * 30, run.effort().toString());
        }
        try (Simulation run = Runs.start(SameBitsTest.valley(0.2).build())) {
            Runs.runSteps(run, 50);
            assertTrue(run.effort().exchangeRounds() < 25 * 50, run.effort().toString());
        }
    }

    @Test
    void oblongCellsNeedFewSweepsToo() {
        Grid grid =
                new Grid(Axis.uniform(0, 0.02, 32, true), Axis.uniform(0, 0.0025, 32, false), Layers.uniform(0.005));
        Setup duct = Setup.on(grid, new Raster.Constant(0))
                .start(Runs.moving(new Raster.Constant(0.1), 0.3, 0, 0.1))
                .build();
        try (Simulation run = Runs.start(duct)) {
            Runs.runSteps(run, 30);
            assertTrue(run.effort().pressureCycles() < 8 * 30, run.effort().toString());
        }
    }

    @Test
    void aPressureThatDoesNotConvergeEndsTheRun() {
        Grid grid = new Grid(Axis.uniform(0, 1e-3, 1024, false), Axis.uniform(0, 1, 1, true), Layers.uniform(0.5));
        Setup tank = Runs.frictionless(grid, new Raster.Constant(0))
                .numerics(new Numerics(Numerics.Advection.UPWIND, Numerics.Pressure.CELL, 1e-6, 0.5, 0.1))
                .start(Start.still(Raster.of(grid, (x, y) -> 0.9 + 1e-3 * Math.cos(3 * x))))
                .build();
        try (Simulation run = Runs.start(tank)) {
            String message = assertThrows(DivergedException.class, () -> Runs.runSteps(run, 1))
                    .getMessage();
            assertTrue(message.contains("numerics.pressure"), message);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.15})
    void aLakeAtRestStaysAtRest(double dz) {
        Grid grid = Runs.grid(34, 12, 2, Runs.layers(dz));
        Random random = new Random(3);
        Raster bed = Raster.of(grid, (x, y) -> 1446 + 2 * Math.sin(x / 9) * Math.cos(y / 7) + random.nextDouble());
        Setup setup = Setup.on(grid, bed)
                .bedRoughness(Roughness.manning(0.03))
                .start(Start.still(new Raster.Constant(1447.13)))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runSteps(run, 1000);
            for (Quantity component : List.of(Quantity.U, Quantity.V, Quantity.W)) {
                assertEquals(0, Runs.values(run, Product.VOLUME, component).largest(), 1e-5);
            }
        }
    }
}
