package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Closing;
import org.thalweg.solver.setup.Forces;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.SetupBuilder;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Table;

/**
 * Without friction the energy balance gives nu = gamma sigma sqrt(Q) / ks^2, where nu Q is the work of the stress. The flows start
 * from rest on cells of 1 m, and the filter is so slow that it passes all of them.
 */
class HlesTest {
    private static final double PER_STRAIN = 0.7 * 0.5 * 0.844 * Math.sqrt(1 - 1.0 / 9) / Math.pow(0.3 * Math.PI, 2);
    private static final double MOMENT = 1e-4;

    @Test
    void inSimpleShearTheStressWorksOnTheSquareOfTheGradient() {
        Grid grid = new Grid(Axis.uniform(0, 1, 4, true), Axis.uniform(0, 1, 16, false), Layers.single());
        // A wind of 1 Pa gives u = t / (1000 h), which is linear in y over this bed.
        SetupBuilder setup = Runs.frictionless(grid, Raster.of(grid, (x, y) -> -1 / (1 + 0.05 * y)))
                .forces(new Forces(Table.constant(1), Table.constant(0), 0, 0, 0, null))
                .start(Start.still(new Raster.Constant(0)));
        double gradient = 0.05 * 10 / Physics.DENSITY;
        assertEquals(1, viscosity(setup, 10, 1, 8) / (PER_STRAIN * gradient), 0.01);
    }

    @Test
    void inStretchingItWorksOnTwiceTheSquare() {
        Grid grid = Runs.grid(32, 1, 1, Layers.single());
        double wavenumber = Math.PI / 32;
        double frequency = wavenumber * Math.sqrt(Physics.GRAVITY);
        SetupBuilder setup = Runs.frictionless(grid, new Raster.Constant(-1))
                .start(Start.still(Raster.of(grid, (x, y) -> 1e-3 * Math.cos(wavenumber * x))));
        double gradient = 1e-3 * frequency * Math.cos(4.5 * wavenumber);
        assertEquals(1, viscosity(setup, Math.PI / 2 / frequency, 4, 0) / (PER_STRAIN * Math.sqrt(2) * gradient), 0.01);
    }

    /** The running mean starts from the flow after the first step, and the viscosity is that of the last step's start. */
    private static double viscosity(SetupBuilder setup, double time, int i, int j) {
        setup.physics(new Physics(Physics.Turbulence.HLES, 0, 0, 0))
                .closing(new Closing(Closing.Form.STANDARD, 1e6, 0, 0));
        try (Simulation run = Runs.start(setup.build())) {
            for (double until : new double[] {MOMENT, time, time + MOMENT}) {
                Runs.runTo(run, until);
            }
            return Runs.values(run, Product.VOLUME, Quantity.NU_T).at(i, j, 0);
        }
    }
}
