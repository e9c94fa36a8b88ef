package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.thalweg.solver.setup.Physics.GRAVITY;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Forces;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Table;

class ForcesTest {
    private static final Table CALM = Table.constant(0);

    private static Grid ring(double dz) {
        return new Grid(Axis.uniform(0, 2, 4, true), Axis.uniform(0, 2, 1, true), Runs.layers(dz));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.15})
    void emergentStemsBalanceGravity(double dz) {
        Forces.Vegetation stems = new Forces.Vegetation(new Raster.Constant(5), new Raster.Constant(0.5), 1.2);
        Setup setup = Runs.frictionless(ring(dz), new Raster.Constant(0))
                .physics(new Physics(Physics.Turbulence.NONE, 0, 1e-3, 0))
                .forces(new Forces(CALM, CALM, 0, 0, 0, stems))
                .start(Start.still(new Raster.Constant(1)))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 200);
            double expected = Math.sqrt(2 * GRAVITY * 1e-3 / (1.2 * 0.5));
            assertEquals(1, Runs.map(run, Quantity.UBAR).at(1, 0) / expected, 0.01);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25})
    void windTiltsALakeUntilGravityBalancesIt(double dz) {
        Table breeze = new Table(new double[] {0, 903}, new double[] {0, 0.5});
        Setup setup = Runs.frictionless(Runs.grid(20, 1, 50, Runs.layers(dz)), new Raster.Constant(-2))
                .physics(new Physics(Physics.Turbulence.LES, 1e-6, 0, 0))
                .forces(new Forces(breeze, CALM, 0, 0, 0, null))
                .start(Start.still(new Raster.Constant(0)))
                .averageFrom(1500)
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 2403);
            Runs.Gridded level = Runs.values(run, Product.MEAN, Quantity.LEVEL);
            assertEquals(1, (level.at(14, 0) - level.at(5, 0)) / 450 / (0.5 / (1000 * GRAVITY * 2)), 0.03);
        }
    }

    @Test
    void capillaryWavesHaveKelvinsPeriod() {
        double wavenumber = 2 * Math.PI / 0.01;
        double dx = 0.005 / 20;
        Grid grid = Runs.grid(20, 1, dx, Layers.uniform(dx));
        Setup setup = Runs.frictionless(grid, new Raster.Constant(-0.005))
                .forces(new Forces(CALM, CALM, 0.073, 0, 0, null))
                .start(Start.still(Raster.of(grid, (x, y) -> 1e-5 * Math.cos(wavenumber * x))))
                .build();
        double squared = (GRAVITY + 7.3e-5 * wavenumber * wavenumber) * wavenumber * Math.tanh(wavenumber * 0.005);
        double period = 2 * Math.PI / Math.sqrt(squared);
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, period);
            assertEquals(1, Runs.map(run, Quantity.LEVEL).at(0, 0) / 1e-5, 0.03);
            Runs.runTo(run, 1.25 * period);
            assertEquals(0, Math.asin(Runs.map(run, Quantity.LEVEL).at(0, 0) / 1e-5) / (2.5 * Math.PI), 0.03);
        }
    }

    @Test
    void aTiltIsFoundThatCarriesTheTargetDischarge() {
        Setup setup = Setup.on(ring(0.15), new Raster.Constant(0))
                .bedRoughness(Roughness.manning(0.03))
                .forces(new Forces(CALM, CALM, 0, 0, 3, null))
                .start(Start.still(new Raster.Constant(1)))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runSteps(run, 400);
            assertEquals(1.5, Runs.map(run, Quantity.UBAR).at(1, 0), 0.002);
        }
    }
}
