package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.solver.model.Solver;
import org.thalweg.solver.parallel.Link;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Setup;

/** The coarse equations serve for 16 steps, so a save falls before their first use, within their life, or at its end. */
class MultigridResumeTest {
    private static final int STEPS = 36;

    private static Setup flume(Numerics.Pressure pressure) {
        Grid grid = new Grid(Axis.uniform(0, 0.01, 72, true), Axis.uniform(0, 0.01, 24, true), Layers.uniform(0.02));
        Numerics usual = Numerics.DEFAULT;
        return Setup.on(grid, Raster.of(grid, (x, y) -> 0.01 * Math.sin(2 * Math.PI * x / 0.24)))
                .physics(new Physics(Physics.Turbulence.LES, 1e-6, 1e-3, 0))
                .numerics(new Numerics(usual.advection(), pressure, usual.tolerance(), usual.courant(), 0))
                .start(Runs.moving(new Raster.Constant(0.1), 0.5, 0.1, 0.2))
                .build();
    }

    static Simulation savedAndResumed(Simulation run, Setup setup) {
        return Solver.resume(setup, Link.ALONE, new Layout(32, 1), run.saveShared(), new double[] {1}, run::saveTile);
    }

    private static String outcome(Simulation run) {
        Runs.runSteps(run, STEPS - (int) run.steps());
        return run.stateSha256() + " after " + run.effort().pressureCycles() + " sweeps";
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 32, 64})
    void aSaveAtAnyStepChangesNoBit(int tile) {
        Setup setup = flume(Numerics.Pressure.MULTIGRID);
        String unbroken;
        try (Simulation run = Runs.start(setup)) {
            unbroken = outcome(run);
        }
        try (Simulation run = Solver.start(setup, Link.ALONE, new Layout(tile, 1), seconds -> {})) {
            for (int step : new int[] {0, 1, 7, 16, 17, 29}) {
                Runs.runSteps(run, step - (int) run.steps());
                try (Simulation resumed = savedAndResumed(run, setup)) {
                    assertEquals(unbroken, outcome(resumed), "saved at step " + step);
                }
            }
            assertEquals(unbroken, outcome(run), "the run that was saved");
        }
    }

    @Test
    void coarseGridsSaveSweepsInThisFlume() {
        try (Simulation cycles = Runs.start(flume(Numerics.Pressure.MULTIGRID));
                Simulation columns = Runs.start(flume(Numerics.Pressure.COLUMN))) {
            Runs.runSteps(cycles, 10);
            Runs.runSteps(columns, 10);
            assertTrue(cycles.effort().pressureCycles() < columns.effort().pressureCycles());
        }
    }
}
