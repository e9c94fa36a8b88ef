package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.geometry.PlacedLine;
import org.thalweg.solver.model.Solver;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupBuilder;
import org.thalweg.solver.setup.SetupException;
import org.thalweg.solver.setup.Table;

/** A river 20 m wide and 2 m under its floodplain, with a creek that joins it from the north at x = 140. */
class LinePlacementTest {
    private static SetupBuilder river() {
        Grid grid = Runs.grid(100, 40, 2, Layers.single());
        return Setup.on(
                        grid,
                        Raster.of(
                                grid,
                                (x, y) -> (Math.abs(y - 30) < 10 || (y > 30 && Math.abs(x - 140) < 4) ? 0 : 2)
                                        - 0.001 * x))
                .bedRoughness(Roughness.manning(0.03))
                .add(new Inflow("river", Line.of(0, 26, 0, 42), Table.constant(10)))
                .add(new Outflow("out", Line.of(200, 18, 200, 42), new Outflow.Uniform(0.001)));
    }

    private static PlacedLine placed(SetupBuilder setup, int boundary) {
        Solver.check(setup.build());
        return new Domain(setup.build()).placedLines().get(boundary);
    }

    @Test
    void aShortLineKnowsHowFarItWasExtended() {
        PlacedLine line = placed(river(), 0);
        assertEquals(8, line.before(), 1e-9);
        assertEquals(0, line.after());
        assertEquals(0.3, line.shareBeyond(), 1e-9);
    }

    @Test
    void anOutfallThatWouldDamTheRiverIsRefusedUnlessItsRunIsStored() {
        Setup setup = river().add(new Inflow("outfall", Line.of(100, 28, 100, 32), Table.constant(1)))
                .build();
        SetupException refusal = assertThrows(SetupException.class, () -> Solver.check(setup));
        assertEquals(1, refusal.index());
        assertTrue(refusal.getMessage().contains("[[source]]"));
        Solver.checkStored(setup);
    }

    @Test
    void aLineAcrossATributaryDamsNothing() {
        assertNull(placed(river().add(new Inflow("creek", Line.of(134, 60, 146, 60), Table.constant(1))), 1)
                .blocked());
    }

    @Test
    void anIntakeAcrossTheRiverIsKnownToStarveTheOutflow() {
        Outflow intake = new Outflow("intake", Line.of(100, 28, 100, 32), new Outflow.Free());
        assertEquals("out", placed(river().add(intake), 2).blocked());
    }
}
