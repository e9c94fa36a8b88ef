package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Closing;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;

class ClosureTest {
    private static Grid ring(double dz) {
        return new Grid(Axis.uniform(0, 2, 4, true), Axis.uniform(0, 2, 4, true), Runs.layers(dz));
    }

    @ParameterizedTest
    @CsvSource({
        "HLES, 0, STANDARD", "SDS, 0, STANDARD", "HLES, 0.1, STANDARD",
        "K_EPSILON, 0.1, STANDARD", "K_EPSILON, 0.1, RNG", "K_EPSILON, 0.1, CHEN_KIM"
    })
    void uniformFlowAskewFollowsManningAndTheLogLaw(Physics.Turbulence closure, double dz, Closing.Form form) {
        double depth = 2;
        Setup setup = Setup.on(ring(dz), new Raster.Constant(0))
                .bedRoughness(Roughness.manning(0.025))
                .physics(new Physics(closure, 1e-6, 0.8e-3, 0.6e-3))
                .closing(new Closing(form, 0, 0, 0))
                .start(Runs.moving(new Raster.Constant(depth), 1.4, 1.05, 0))
                .build();
        double speed = Math.pow(depth, 2.0 / 3) * Math.sqrt(1e-3) / 0.025;
        double friction = Math.sqrt(GRAVITY * depth * 1e-3);
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 700);
            double measured = Runs.map(run, Quantity.UBAR).at(1, 1) / 0.8;
            assertEquals(1, Math.pow(speed / measured, 0.6), 0.03, "the normal depth");
            Runs.Gridded u = Runs.values(run, Product.VOLUME, Quantity.U);
            for (int k = 1; k < 20 && dz > 0 && form == Closing.Form.STANDARD; k++) {
                double law = measured + friction / 0.41 * (1 + Math.log((k + 0.5) / 20));
                assertEquals(1, u.at(1, 1, k) / 0.8 / law, 0.05, "layer " + k);
            }
            if (closure == Physics.Turbulence.SDS) {
                double k = Runs.values(run, Product.VOLUME, Quantity.K).at(1, 1, 0);
                assertEquals(1, k / (friction * friction / Math.pow(0.17, 2.0 / 3)), 0.01);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"STANDARD, 1.92", "RNG, 1.68", "CHEN_KIM, 1.9"})
    void turbulenceDecaysByThePowerLaw(Closing.Form form, double c2) {
        Setup setup = Runs.frictionless(ring(1), new Raster.Constant(0))
                .physics(new Physics(Physics.Turbulence.K_EPSILON, 0, 0, 0))
                .closing(new Closing(form, 0, 1e-3, 1e-4))
                .start(Start.still(new Raster.Constant(20)))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 50);
            double expected = 1e-3 * Math.pow(1 + (c2 - 1) * 0.1 * 50, -1 / (c2 - 1));
            assertEquals(1, Runs.values(run, Product.VOLUME, Quantity.K).at(1, 1, 10) / expected, 0.02);
        }
    }

    @ParameterizedTest
    @CsvSource({"K_EPSILON, 0.1", "SDS, 0"})
    void aGivenEnergyHoldsEvenBelowThatOfUniformFlow(Physics.Turbulence closure, double dz) {
        Setup setup = Setup.on(ring(dz), new Raster.Constant(0))
                .bedRoughness(Roughness.manning(0.025))
                .physics(new Physics(closure, 1e-6, 0, 0))
                .closing(new Closing(Closing.Form.STANDARD, 0, 1e-4, 1e-6))
                .start(Runs.moving(new Raster.Constant(2), 1.5, 0, 0))
                .build();
        try (Simulation run = Runs.start(setup)) {
            assertEquals(1e-4, Runs.values(run, Product.VOLUME, Quantity.K).at(1, 1, dz > 0 ? 10 : 0), 1e-8);
        }
    }

    @Test
    void hlesAddsNoViscosityToSteadyShear() {
        Grid grid = new Grid(Axis.uniform(0, 1, 4, true), Axis.uniform(0, 1, 16, false), Layers.single());
        Raster shear = Raster.of(grid, (x, y) -> 0.05 * y);
        Setup setup = Runs.frictionless(grid, new Raster.Constant(0))
                .physics(new Physics(Physics.Turbulence.HLES, 0, 0, 0))
                .start(new Start(new Start.Water(new Raster.Constant(1), shear, new Raster.Constant(0)), 0, 1))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runSteps(run, 50);
            assertEquals(0, Runs.values(run, Product.VOLUME, Quantity.NU_T).largest(), 1e-7);
        }
    }

    @Test
    void kAndEpsilonStayPositiveThroughWettingAndDrying() {
        Setup setup = SameBitsTest.valley(0.2)
                .physics(new Physics(Physics.Turbulence.K_EPSILON, 1e-6, 0, 0))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runSteps(run, 100);
            for (Quantity quantity : List.of(Quantity.K, Quantity.EPSILON)) {
                Runs.Gridded values = Runs.values(run, Product.VOLUME, quantity);
                values.blocks()
                        .forEach(block ->
                                assertFalse(Arrays.stream(block.values()).anyMatch(value -> value < 0)));
                assertTrue(values.at(10, 38, 502) > 0 && Double.isFinite(values.largest()));
            }
        }
    }
}
