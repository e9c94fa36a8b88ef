package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupBuilder;

class CoriolisTest {
    private static final double SIDEREAL_DAY = 86_164.09;
    private static final double SPEED = 0.5;
    private static final double DEPTH = 2;

    private static double coriolisParameter(double latitude) {
        return 4 * Math.PI / SIDEREAL_DAY * Math.sin(Math.toRadians(latitude));
    }

    private static SetupBuilder eastwardCurrent(Grid grid, double latitude) {
        return Runs.frictionless(grid, new Raster.Constant(-DEPTH))
                .physics(new Physics(Physics.Turbulence.NONE, 0, 0, 0, latitude))
                .start(Runs.moving(new Raster.Constant(0), SPEED, 0, 0));
    }

    /** With u = U cos(f t) and v = -U sin(f t), it turns clockwise in the north and anticlockwise in the south. */
    @ParameterizedTest
    @CsvSource({"45, 0", "-45, 0", "70, 0.45", "-20, 0.45"})
    void aFreeCurrentTurnsOnceInHalfAPendulumDayAndKeepsItsSpeed(double latitude, double dz) {
        double f = coriolisParameter(latitude);
        double period = 2 * Math.PI / Math.abs(f);
        Grid grid = new Grid(Axis.uniform(0, 5000, 4, true), Axis.uniform(0, 5000, 4, true), Runs.layers(dz));
        Numerics usual = Numerics.DEFAULT;
        // Adams-Bashforth gains 5/12 (f dt)^2 of the phase, 6.5e-4 in a turn, and its first step (f dt)^2 / 2 of speed.
        Setup setup = eastwardCurrent(grid, latitude)
                .numerics(new Numerics(usual.advection(), usual.pressure(), usual.tolerance(), 0.5, period / 400))
                .build();
        try (Simulation run = Runs.start(setup)) {
            for (int eighth = 1; eighth <= 8; eighth++) {
                Runs.runTo(run, eighth * period / 8);
                double u = Runs.map(run, Quantity.UBAR).at(1, 2) / SPEED;
                double v = Runs.map(run, Quantity.VBAR).at(1, 2) / SPEED;
                assertEquals(Math.cos(f * run.time()), u, 1e-3);
                assertEquals(-Math.sin(f * run.time()), v, 1e-3);
                assertEquals(1, Math.hypot(u, v), 2e-4);
                assertEquals(v, Runs.map(run, Quantity.V_SURFACE).at(1, 2) / SPEED, 1e-5, "all layers turn alike");
            }
        }
    }

    /** From a level start the surface rocks about g dh/dy = -f U. Twenty seiches leave at most 1 / (40 pi) in the mean. */
    @ParameterizedTest
    @CsvSource({"60, 0", "-60, 0", "60, 0.45", "-30, 0.45"})
    void theSurfaceTiltsAcrossAChannelUntilGravityBalancesTheDeflection(double latitude, double dz) {
        Grid grid = new Grid(Axis.uniform(0, 20, 4, true), Axis.uniform(0, 20, 10, false), Runs.layers(dz));
        double seiche = 2 * 200 / Math.sqrt(Physics.GRAVITY * DEPTH);
        try (Simulation run =
                Runs.start(eastwardCurrent(grid, latitude).averageFrom(0).build())) {
            Runs.runTo(run, 20 * seiche);
            Runs.Gridded level = Runs.values(run, Product.MEAN, Quantity.LEVEL);
            double geostrophic = -coriolisParameter(latitude) * SPEED / Physics.GRAVITY;
            assertEquals(1, (level.at(1, 9) - level.at(1, 0)) / 180 / geostrophic, 0.01);
            assertEquals(1, Runs.map(run, Quantity.UBAR).at(1, 5) / SPEED, 1e-3);
        }
    }
}
