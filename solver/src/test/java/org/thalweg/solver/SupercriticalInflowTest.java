package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Inlet;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Table;

/** A jet 0.2 m deep at a Froude number of 4.4, whose sequent depth is 1.148 m. */
class SupercriticalInflowTest {
    private static final double UNIT_DISCHARGE = 1.2324;
    private static final Inlet GATE = new Inlet(0, Inlet.Eddies.NONE, 0, 0.2, null, Table.constant(0));

    private static Runs.Gridded depths(Inlet inlet, double dz, Outflow.Control tail, double start, double seconds) {
        Grid grid = Runs.grid(40, 1, 0.25, Runs.layers(dz));
        Setup setup = Setup.on(grid, new Raster.Constant(0))
                .bedRoughness(Roughness.manning(0.012))
                .wallRoughness(Roughness.SLIP)
                .start(
                        start > 0
                                ? Runs.moving(new Raster.Constant(start), UNIT_DISCHARGE / start, 0, 0)
                                : Start.AUTOMATIC)
                .add(new Inflow("in", Line.of(0, 0, 0, 0.25), Table.constant(0.25 * UNIT_DISCHARGE), inlet))
                .add(new Outflow("out", Line.of(10, 0, 10, 0.25), tail))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, seconds);
            return Runs.map(run, Quantity.DEPTH);
        }
    }

    /** dh/dx = n^2 q^2 / h^(10/3) / (Fr^2 - 1) = 0.0025 along the H3 curve. */
    private static void assertOnTheH3Curve(Runs.Gridded depth) {
        assertEquals(0.2, depth.at(0, 0), 0.003);
        assertEquals(0.2 + 0.0025 * 5.125, depth.at(20, 0), 0.005);
    }

    @Test
    void aGatesJetKeepsItsDepthInOneLayer() {
        assertOnTheH3Curve(depths(GATE, 0, new Outflow.Free(), 0.25, 30));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.05})
    void aSupercriticalInflowHoldsItsDepthFromTheAutomaticStart(double dz) {
        assertOnTheH3Curve(depths(Inlet.DEFAULT.withDepth(0.2), dz, new Outflow.Free(), 0, 4));
    }

    @Test
    void tailwaterAboveTheSequentDepthDrownsASupercriticalInflow() {
        Outflow.Control tail = new Outflow.Level(Table.constant(1.25));
        assertEquals(
                1.25, depths(Inlet.DEFAULT.withDepth(0.2), 0, tail, 1.25, 30).at(0, 0), 0.02);
    }
}
