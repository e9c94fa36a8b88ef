package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.thalweg.solver.setup.Physics.GRAVITY;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.result.Readings;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Section;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Table;

class ChannelTest {
    private static final double SLOPE = 1e-3;
    private static final double MANNING = 0.03;
    private static final double DEPTH = 1.5;
    private static final double DX = 2;
    private static final double WIDTH = 30 * DX;
    private static final double LENGTH = 160;

    /** A straight channel through the middle of a square grid, between upright walls or sloping banks. */
    private record Channel(double degrees, boolean walled) {
        static final double MIDDLE = 100;

        double along(double x, double y) {
            return (x - MIDDLE) * Math.cos(Math.toRadians(degrees)) + (y - MIDDLE) * Math.sin(Math.toRadians(degrees));
        }

        double across(double x, double y) {
            return (y - MIDDLE) * Math.cos(Math.toRadians(degrees)) - (x - MIDDLE) * Math.sin(Math.toRadians(degrees));
        }

        Point at(double along, double across) {
            double cos = Math.cos(Math.toRadians(degrees));
            double sin = Math.sin(Math.toRadians(degrees));
            return new Point(MIDDLE + along * cos - across * sin, MIDDLE + along * sin + across * cos);
        }

        double bank(double across) {
            double beyond = Math.max(0, Math.abs(across) - WIDTH / 2);
            return beyond > (walled ? 0 : 10) ? Double.NaN : beyond / 3;
        }

        Line line(double along) {
            return new Line(at(along, -10), at(along, 10));
        }

        /** Manning's formula, strip by strip. */
        double discharge() {
            double sum = 0;
            for (double across = -WIDTH + 0.005; across < WIDTH; across += 0.01) {
                double depth = DEPTH - bank(across);
                sum += depth > 0 ? 0.01 * Math.pow(depth, 5.0 / 3) * Math.sqrt(SLOPE) / MANNING : 0;
            }
            return sum;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, false",
        "30, 0, false",
        "45, 0, false",
        "30, 0, true",
        "0, 0.15, false",
        "30, 0.15, false",
        "45, 0.15, false",
        "30, 0.15, true"
    })
    void aSlopingChannelSettlesAtNormalDepth(double degrees, double dz, boolean walled) {
        Channel channel = new Channel(degrees, walled);
        Grid grid = Runs.grid(100, 100, DX, Runs.layers(dz));
        Raster bed = Raster.of(grid, (x, y) -> channel.bank(channel.across(x, y)) - SLOPE * channel.along(x, y));
        double tailwater = DEPTH - SLOPE * LENGTH / 2;
        Setup setup = Setup.on(grid, bed)
                .bedRoughness(Roughness.manning(MANNING))
                .add(new Inflow("in", channel.line(-LENGTH / 2), Table.constant(channel.discharge())))
                .add(new Outflow("out", channel.line(LENGTH / 2), new Outflow.Level(Table.constant(tailwater))))
                .add(new Section("middle", new Line(channel.at(0, -50), channel.at(0, 50))))
                .averageFrom(140)
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 200);
            Readings readings = run.readings();
            assertEquals(1, readings.sectionDischarge()[0] / channel.discharge(), 0.01);
            // The reach is too short to forget its tailwater, so the normal depth follows from the surface's slope.
            Runs.Gridded depth = Runs.map(run, Quantity.DEPTH);
            Runs.Gridded level = Runs.values(run, Product.MEAN, Quantity.LEVEL);
            double fall = (across(channel, grid, level, -50) - across(channel, grid, level, 50)) / 100 + SLOPE;
            double froudeSquared = Math.pow(DEPTH, 1.0 / 3) * SLOPE / (MANNING * MANNING * GRAVITY);
            double friction = fall + froudeSquared * (SLOPE - fall);
            double normal = depth.at(50, 50) * Math.pow(friction / SLOPE, 0.3);
            double stripes = stripes(channel, grid, Runs.values(run, Product.MEAN, Quantity.BED_STRESS));
            assertEquals(1, normal / DEPTH, 0.03);
            assertEquals(1, depth.at(50, 50) / DEPTH, 0.03);
            assertEquals(0, stripes, 0.1);
        }
    }

    /** The mean height of the level above the sloping bed, over a section. */
    private static double across(Channel channel, Grid grid, Runs.Gridded level, double along) {
        double sum = 0;
        for (int across = -20; across <= 20; across++) {
            int i = grid.x().cellAt(channel.at(along, across).x());
            int j = grid.y().cellAt(channel.at(along, across).y());
            sum += level.at(i, j)
                    + SLOPE * channel.along(grid.x().centre(i), grid.y().centre(j));
        }
        return sum / 41;
    }

    /** The range of the bed's stress along the middle of the channel, over rho g h S. */
    private static double stripes(Channel channel, Grid grid, Runs.Gridded stress) {
        double low = Double.POSITIVE_INFINITY;
        double high = 0;
        for (double along = -50; along < 70; along += 1) {
            for (double across = -15; across <= 15; across += 5) {
                Point at = channel.at(along, across);
                double value = stress.at(grid.x().cellAt(at.x()), grid.y().cellAt(at.y()));
                low = Math.min(low, value);
                high = Math.max(high, value);
            }
        }
        double expected = 1000 * GRAVITY * DEPTH * SLOPE;
        assertEquals(1, (low + high) / 2 / expected, 0.1);
        return (high - low) / expected;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1.02, 1.56, 3.1})
    void oneManningValueHoldsAtEveryDepth(double depth) {
        Grid grid = new Grid(Axis.uniform(0, DX, 4, true), Axis.uniform(0, DX, 1, true), Layers.uniform(0.15));
        double speed = Math.pow(depth, 2.0 / 3) * Math.sqrt(SLOPE) / MANNING;
        Setup setup = Setup.on(grid, new Raster.Constant(0.04))
                .bedRoughness(Roughness.manning(MANNING))
                .physics(new Physics(Physics.Turbulence.LES, 1e-6, SLOPE, 0))
                .start(Start.still(new Raster.Constant(0.04 + depth)))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 1500);
            assertEquals(1, Runs.map(run, Quantity.UBAR).at(1, 0) / speed, 0.02);
        }
    }

    /** Here the roughness is higher than half a layer, so that several cells move as one block. */
    @ParameterizedTest
    @CsvSource({"0.06, 12", "0.06, 25", "0.09, 12", "0.09, 25"})
    void aVeryRoughBedKeepsManningsFormula(double manning, int layers) {
        double depth = 0.3;
        double speed = Math.pow(depth, 2.0 / 3) * Math.sqrt(0.01) / manning;
        Grid grid = new Grid(
                Axis.uniform(0, 1, 4, true), Axis.uniform(0, 1, 1, true), Layers.uniform(depth / (layers + 0.3)));
        Setup setup = Setup.on(grid, new Raster.Constant(0))
                .bedRoughness(Roughness.manning(manning))
                .physics(new Physics(Physics.Turbulence.LES, 1e-6, 0.01, 0))
                .start(Runs.moving(new Raster.Constant(depth), 0.8 * speed, 0, 0))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 100);
            assertEquals(1, Runs.map(run, Quantity.UBAR).at(1, 0) / speed, 0.03);
        }
    }

    /** Without friction, the water along a wall has no more head than that on the axis. The corner upstream slows it a little. */
    @Test
    void aFunnelWithSteppedWallsKeepsBernoullisLaw() {
        Grid grid = Runs.grid(70, 40, 1, Layers.single());
        Raster bed =
                Raster.of(grid, (x, y) -> Math.abs(y - 20) < Math.max(8, Math.min(20, 24 - 0.4 * x)) ? -2 : Double.NaN);
        Setup setup = Runs.frictionless(grid, bed)
                .start(Runs.moving(new Raster.Constant(0), 0.5, 0, 0))
                .add(new Inflow("in", Line.of(0, 0, 0, 40), Table.constant(32)))
                .add(new Outflow("out", Line.of(70, 12, 70, 28), new Outflow.Radiating(Table.constant(0), 0, 0, 30)))
                .averageFrom(400)
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 500);
            Runs.Gridded u = Runs.values(run, Product.MEAN, Quantity.UBAR);
            Runs.Gridded v = Runs.values(run, Product.MEAN, Quantity.VBAR);
            Runs.Gridded level = Runs.values(run, Product.MEAN, Quantity.LEVEL);
            for (int i = 20; i < 36; i++) {
                int beside = (int) (20 + 24 - 0.4 * (i + 0.5)) - 2;
                double ratio = Math.hypot(u.at(i, beside), v.at(i, beside)) / u.at(i, 20);
                double drop = 2 * GRAVITY * (level.at(i, 20) - level.at(i, beside)) / Math.pow(u.at(i, 20), 2);
                assertTrue(ratio > 0.5 && ratio < 1.05 * Math.sqrt(1 + drop), ratio + " in column " + i + ", " + drop);
            }
        }
    }
}
