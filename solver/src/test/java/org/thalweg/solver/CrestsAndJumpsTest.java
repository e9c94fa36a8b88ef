package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Inlet;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Section;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Survey;
import org.thalweg.solver.setup.Table;

/** Where the flow passes through critical depth, both ways. */
class CrestsAndJumpsTest {
    /** Between shallow-water theory and a square edge (ISO 3846). */
    @ParameterizedTest
    @CsvSource({"1, 0", "2, 0", "1, 0.25", "2, 0.25"})
    void aCrestOfAnyLengthPassesCriticalFlow(int cells, double dz) {
        Grid grid = Runs.grid(24, 1, 2, Runs.layers(dz));
        Setup setup = Setup.on(grid, Survey.of(grid, 1, (x, y) -> x > 20 && x < 20 + 2 * cells ? 2 : 0))
                .bedRoughness(Roughness.manning(0.015))
                .wallRoughness(Roughness.SLIP)
                .add(new Inflow("in", Line.of(0, 0, 0, 2), Table.constant(2)))
                .add(new Outflow("out", Line.of(48, 0, 48, 2), new Outflow.Level(Table.constant(1))))
                .start(Start.still(Raster.of(grid, (x, y) -> x < 20 ? 2.7 : 1)))
                .averageFrom(70)
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 100);
            double head = Runs.values(run, Product.MEAN, Quantity.LEVEL).at(4, 0) - 2;
            assertEquals(0.925, 1 / (Math.sqrt(8 * GRAVITY / 27) * Math.pow(head, 1.5)), 0.075);
        }
    }

    /** A smooth gap in a levee, beside a current of 1 m/s, passes no more than critical flow, and at least three quarters of what the law of side weirs gives (Hager 1987). */
    @ParameterizedTest
    @CsvSource({"1, 0.05, 0", "1, 0.4, 0", "3, 0.05, 0", "1, 0.05, 0.5", "1, 0.4, 0.5"})
    void aGapBesideACurrentIsASideWeir(int cells, double head, double dz) {
        Grid grid = Runs.grid(20, 8, 4, Runs.layers(dz));
        Survey survey =
                Survey.of(grid, 1, (x, y) -> y < 16 || y > 20 ? 0 : x > 40 && x < 40 + 4 * cells ? 2 - head : 3);
        Setup setup = Setup.on(grid, survey)
                .bedRoughness(Roughness.manning(0.005))
                .add(new Inflow("in", Line.of(0, 0, 0, 16), Table.constant(32)))
                .add(new Outflow("out", Line.of(80, 0, 80, 16), new Outflow.Level(Table.constant(2))))
                .start(new Start(
                        new Start.Water(
                                Raster.of(grid, (x, y) -> y < 18 ? 2 : 0),
                                Raster.of(grid, (x, y) -> y < 16 ? 1 : 0),
                                new Raster.Constant(0)),
                        0,
                        0))
                .add(new Section("levee", Line.of(0, 20, 80, 20)))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 100);
            double share = 0;
            for (int sample = 1; sample <= 20; sample++) {
                Runs.runTo(run, 100 + 3 * sample);
                double over = Runs.map(run, Quantity.LEVEL).at(10, 1) - (2 - head);
                double critical = 4 * cells * Math.sqrt(8 * GRAVITY / 27) * Math.pow(over, 1.5);
                share += Math.abs(run.readings().sectionDischarge()[0]) / critical / 20;
            }
            double velocityHead = 1 / (2 * GRAVITY);
            double sideWeir = Math.sqrt((head + velocityHead) / (head + 3 * velocityHead));
            assertTrue(share > 0.75 * sideWeir && share < 1, share + " of critical flow");
        }
    }

    @ParameterizedTest
    @CsvSource({"6.16, 0", "6.16, 0.1", "10.8, 0.1"})
    void aJumpInASliceRisesToBelangersDepthAndStaysUnderTheEnergyLine(double speed, double dz) {
        Grid grid = Runs.grid(80, 1, 0.25, Runs.layers(dz));
        double jet = 0.24;
        double discharge = 0.2 * speed;
        double sequent = jet * (Math.sqrt(1 + 8 * discharge * discharge / (GRAVITY * Math.pow(jet, 3))) - 1) / 2;
        Inlet gate = new Inlet(0, Inlet.Eddies.NONE, 0, 0.2, null, Table.constant(0));
        Raster level = Raster.of(grid, (x, y) -> x < 7 ? jet : sequent);
        Raster u = Raster.of(grid, (x, y) -> discharge / (x < 7 ? jet : sequent));
        Setup setup = Setup.on(grid, new Raster.Constant(0))
                .bedRoughness(Roughness.manning(0.012))
                .wallRoughness(Roughness.SLIP)
                .add(new Inflow("gate", Line.of(0, 0, 0, 0.25), Table.constant(0.25 * discharge), gate))
                .add(new Outflow("tail", Line.of(20, 0, 20, 0.25), new Outflow.Level(Table.constant(sequent))))
                .start(new Start(new Start.Water(level, u, new Raster.Constant(0)), 0, 0))
                .averageFrom(5)
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 15);
            Runs.Gridded depth = Runs.values(run, Product.MEAN, Quantity.DEPTH);
            assertEquals(0.21, depth.at(8, 0), 0.03, "the jet is free");
            assertEquals(1, depth.at(64, 0) / sequent, 0.1);
            double highest = Runs.values(run, Product.MEAN, Quantity.DEPTH_MAX).largest();
            assertTrue(highest < 0.7 * (0.2 + speed * speed / (2 * GRAVITY)), highest + " m");
        }
    }

    /** Stoker's bore over 0.1 m of water has a plateau of 0.396 m. */
    @Test
    void aBreakingBoreHardlyOvershootsItsPlateau() {
        Grid grid = Runs.grid(200, 1, 0.2, Layers.uniform(0.05));
        Setup setup = Setup.on(grid, new Raster.Constant(0))
                .bedRoughness(Roughness.SLIP)
                .wallRoughness(Roughness.SLIP)
                .start(Start.still(Raster.of(grid, (x, y) -> x < 20 ? 1 : 0.1)))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 5);
            Runs.Gridded depth = Runs.map(run, Quantity.DEPTH);
            double highest = IntStream.range(120, 200)
                    .mapToDouble(i -> depth.at(i, 0))
                    .max()
                    .orElseThrow();
            assertEquals(1, highest / 0.396, 0.1);
        }
    }
}
