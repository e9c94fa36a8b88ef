package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.solver.model.RunningSimulation;
import org.thalweg.solver.model.Solver;
import org.thalweg.solver.parallel.Link;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Inlet;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Table;

class ReplacedBedTest {
    private static void replaceBed(Simulation run, Raster bed) {
        ((RunningSimulation) run).replaceBed(bed);
    }

    /** A lake with an island, and a pit in one corner: no new bed may lie below the run's lowest. */
    private static Setup lake(double dz) {
        Grid grid = Runs.grid(40, 20, 1, Runs.layers(dz));
        Raster bed = Raster.of(
                grid, (x, y) -> x + y < 3 ? -1.5 : -1 + 0.1 * Math.sin(x) + 1.4 * bell(Math.hypot(x - 30, y - 10) / 3));
        return Setup.on(grid, bed).start(Start.still(new Raster.Constant(0))).build();
    }

    private static double bell(double distance) {
        return Math.exp(-distance * distance);
    }

    /** A bar and a scour hole, each more than a layer high, where tiles of 16 meet. */
    private static Raster reworked(Setup setup) {
        Grid grid = setup.grid();
        return Raster.of(
                grid,
                (x, y) -> setup.bed().at(grid.x().cellAt(x), grid.y().cellAt(y))
                        + 0.3 * bell(Math.hypot(x - 16, y - 15) / 4)
                        - 0.25 * bell(Math.hypot(x - 30, y - 12) / 3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.2})
    void aLakeStaysAtRestOnTheSameBed(double dz) {
        Setup setup = lake(dz);
        try (Simulation run = Runs.start(setup)) {
            Runs.runSteps(run, 5);
            replaceBed(run, setup.bed());
            Runs.runSteps(run, 30);
            assertEquals(0, Runs.values(run, Product.VOLUME, Quantity.U).largest(), 1e-12);
            assertEquals(0, Runs.values(run, Product.VOLUME, Quantity.V).largest(), 1e-12);
            assertEquals(0, Runs.map(run, Quantity.LEVEL).largest(), 1e-12);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.2})
    void aChangedBedLiftsItsWaterAndLosesNone(double dz) {
        Setup setup = lake(dz);
        Raster bed = reworked(setup);
        try (Simulation run = Runs.start(setup)) {
            Runs.runSteps(run, 5);
            double volume = run.readings().volume();
            replaceBed(run, bed);
            assertEquals(1, run.readings().volume() / volume, 1e-12);
            assertEquals(
                    bed.at(16, 15) - setup.bed().at(16, 15),
                    Runs.map(run, Quantity.LEVEL).at(16, 15),
                    1e-6);
            Runs.runSteps(run, 40);
            assertEquals(1, run.readings().volume() / volume, 1e-12);
            assertTrue(Runs.map(run, Quantity.UBAR).largest() > 0.01, "the mound of water spreads");
        }
    }

    private static Setup channel(double dz, double bar) {
        Grid grid = Runs.grid(30, 1, 4, Runs.layers(dz));
        return Setup.on(grid, Raster.of(grid, (x, y) -> -0.002 * x + bar * bell((x - 60) / 16)))
                .bedRoughness(Roughness.manning(0.04))
                .start(Runs.moving(Raster.of(grid, (x, y) -> 0.8 - 0.002 * x), 0.9, 0, 0))
                .add(new Inflow(
                        "in", Line.of(0, 0, 0, 4), Table.constant(3), Inlet.DEFAULT.withEddies(Inlet.Eddies.NONE, 0)))
                .add(new Outflow("out", Line.of(120, 0, 120, 4), new Outflow.Level(Table.constant(0.56))))
                .build();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.2})
    void aRiverSettlesOverANewBarAsIfItHadAlwaysBeenThere(double dz) {
        Setup barred = channel(dz, 0.3);
        try (Simulation run = Runs.start(channel(dz, 0));
                Simulation always = Runs.start(barred)) {
            Runs.runTo(run, 300);
            double upstream = Runs.map(run, Quantity.LEVEL).at(5, 0);
            replaceBed(run, barred.bed());
            Runs.runTo(run, 1200);
            Runs.runTo(always, 1200);
            assertTrue(Runs.map(run, Quantity.LEVEL).at(5, 0) > upstream + 0.02, "the bar backs the water up");
            for (Quantity quantity : List.of(Quantity.LEVEL, Quantity.UBAR)) {
                for (int i = 0; i < 30; i++) {
                    assertEquals(
                            Runs.map(always, quantity).at(i, 0),
                            Runs.map(run, quantity).at(i, 0),
                            1e-3);
                }
            }
        }
    }

    private static String digestAfterAChange(Setup setup, Layout layout) {
        try (Simulation run = Solver.start(setup, Link.ALONE, layout, seconds -> {})) {
            Runs.runSteps(run, 10);
            replaceBed(run, reworked(setup));
            Runs.runSteps(run, 25);
            return run.stateSha256();
        }
    }

    @ParameterizedTest
    @CsvSource({"0, COLUMN", "0.2, COLUMN", "0.2, MULTIGRID"})
    void theTilingChangesNoBitOnAChangedBed(double dz, Numerics.Pressure pressure) {
        Numerics usual = Numerics.DEFAULT;
        Setup setup = lake(dz).toBuilder()
                .numerics(new Numerics(usual.advection(), pressure, usual.tolerance(), usual.courant(), 0))
                .start(Runs.moving(new Raster.Constant(0), 0.2, 0.1, 0.1))
                .build();
        assertEquals(digestAfterAChange(setup, new Layout(64, 1)), digestAfterAChange(setup, new Layout(16, 2)));
    }

    @Test
    void aBedThatGainsSolidGroundOrSinksBelowTheDatumIsRefused() {
        Setup setup = lake(0);
        try (Simulation run = Runs.start(setup)) {
            String before = run.stateSha256();
            Raster walled = Raster.of(setup.grid(), (x, y) -> x < 3 ? Double.NaN : -1);
            assertThrows(IllegalArgumentException.class, () -> replaceBed(run, walled));
            assertThrows(IllegalArgumentException.class, () -> replaceBed(run, new Raster.Constant(-2)));
            assertEquals(before, run.stateSha256());
        }
    }
}
