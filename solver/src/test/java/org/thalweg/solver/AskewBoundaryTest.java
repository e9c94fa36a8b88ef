package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.solver.boundary.OpenBoundaries;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.model.Solver;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Inlet;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupBuilder;
import org.thalweg.solver.setup.SetupException;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Table;

class AskewBoundaryTest {
    /** Of uniform flow 1 m deep on a slope of 0.003, m/s. */
    private static final double SPEED = Math.sqrt(0.003) / 0.03;

    /** A line through a point, whose normal has a bearing anticlockwise from +x. */
    private static Line line(double x, double y, double degrees, double half) {
        double east = -half * Math.sin(Math.toRadians(degrees));
        double north = half * Math.cos(Math.toRadians(degrees));
        return Line.of(x - east, y - north, x + east, y + north);
    }

    private static SetupBuilder flume(double dz, double inflow, double outflow, Outflow.Control control, Inlet inlet) {
        Grid grid = Runs.grid(40, 8, 2, Runs.layers(dz));
        return Setup.on(grid, Raster.of(grid, (x, y) -> 0.003 * (70 - x)))
                .bedRoughness(Roughness.manning(0.03))
                .wallRoughness(Roughness.SLIP)
                .start(new Start(null, 0, 1))
                .add(new Inflow(
                        "in",
                        line(10, 8, inflow, 12),
                        Table.constant(16 * SPEED),
                        inlet.withEddies(Inlet.Eddies.NONE, 0)))
                .add(new Outflow("out", line(70, 8, outflow, 12), control));
    }

    @ParameterizedTest
    @CsvSource({"0, 40, 0, false", "0, 0, -40, false", "0, -20, 35, true", "0.25, 40, 30, false"})
    void uniformFlowStaysUniformBetweenAskewLines(double dz, double inflow, double outflow, boolean level) {
        Outflow.Control control = level ? new Outflow.Level(Table.constant(1)) : new Outflow.Uniform(0.003);
        try (Simulation run =
                Runs.start(flume(dz, inflow, outflow, control, Inlet.DEFAULT).build())) {
            Runs.runTo(run, 15);
            Runs.Gridded depth = Runs.map(run, Quantity.DEPTH);
            Runs.Gridded speed = Runs.map(run, Quantity.UBAR);
            for (int n = 0; n < 8 * 23; n++) {
                assertEquals(1, depth.at(9 + n / 8, n % 8), 0.02);
                assertEquals(1, speed.at(9 + n / 8, n % 8) / SPEED, 0.03);
            }
        }
    }

    /** The line is on the grid's edge, so no face of it carries the velocity along it. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5})
    void waterKeepsTheDirectionThatItIsGiven(double dz) {
        Grid grid = new Grid(Axis.uniform(0, 1, 10, false), Axis.uniform(0, 1, 4, true), Runs.layers(dz));
        Inlet inlet = Inlet.DEFAULT.withDirection(60).withEddies(Inlet.Eddies.NONE, 0);
        Setup setup = Runs.frictionless(grid, new Raster.Constant(0))
                .start(Runs.moving(new Raster.Constant(1), 1, 0, 0))
                .add(new Inflow("in", Line.of(0, 0, 0, 4), Table.constant(4), inlet))
                .add(new Outflow("out", Line.of(10, 0, 10, 4), new Outflow.Level(Table.constant(1))))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 20);
            assertEquals(
                    Math.tan(Math.toRadians(30)), Runs.map(run, Quantity.VBAR).at(3, 1), 0.01);
        }
    }

    @Test
    void askewLinesChangeNoBitOnOtherNodes() {
        Setup setup = flume(0.5, 40, -30, new Outflow.PowerLaw(0.2, 0.5, 0), Inlet.DEFAULT.withDirection(75))
                .start(Runs.moving(new Raster.Constant(1), 1, 0, 0))
                .build();
        String expected = SameBitsTest.outcome(setup, 1, new Layout(32, 1), 9);
        assertEquals(expected, SameBitsTest.outcome(setup, 2, new Layout(16, 1), 9));
        assertEquals(expected, SameBitsTest.resumed(setup, 9));
    }

    @Test
    void aDirectionOutOfTheWaterIsRefused() {
        Setup setup = flume(0, 0, 0, new Outflow.Free(), Inlet.DEFAULT.withDirection(270))
                .build();
        assertTrue(assertThrows(SetupException.class, () -> Solver.check(setup))
                .getMessage()
                .contains("80 of 90"));
    }

    /** The direction of the entering water, anticlockwise from +x, on a terrain 200 m square. */
    private static double entry(DoubleBinaryOperator bed, Line line, double discharge) {
        Grid grid = Runs.grid(100, 100, 2, Layers.single());
        Setup setup = Setup.on(grid, Raster.of(grid, bed))
                .add(new Inflow("in", line, Table.constant(discharge)))
                .add(new Outflow("out", Line.of(200, 0, 200, 200), new Outflow.Free()))
                .build();
        return 90 - new OpenBoundaries(new Domain(setup)).bearing(0);
    }

    /** The distance to the left of an axis through (40, 80) that runs 20 degrees north of east. */
    private static double aside(double x, double y) {
        return (y - 80) * Math.cos(Math.toRadians(20)) - (x - 40) * Math.sin(Math.toRadians(20));
    }

    private static double banks(double aside) {
        return Math.max(0, 0.5 * (Math.abs(aside) - 12));
    }

    private static double lumps(double x, double y) {
        return 0.15 * (Math.sin(0.31 * x + 0.17 * y) + Math.sin(0.13 * x - 0.43 * y));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-25, 0, 20, 35, 65})
    void theChannelsDirectionIsFoundAtAnyAngleOfTheLine(double degrees) {
        Line line = line(40, 80, degrees, 25);
        assertEquals(20, entry((x, y) -> banks(aside(x, y)) - 0.002 * x, line, 60), 1, "sloping banks");
        assertEquals(20, entry((x, y) -> Math.abs(aside(x, y)) < 12 ? 0 : Double.NaN, line, 60), 2, "walls");
        assertEquals(20, entry((x, y) -> banks(aside(x, y)) + lumps(x, y), line, 60), 3, "an uneven bed");
        assertEquals(20, entry((x, y) -> Math.min(2, banks(aside(x, y))), line, 150), 2, "a flooded plain");
    }

    @Test
    void aRiverIsFollowedFromTheSurveysEdge() {
        assertEquals(20, entry((x, y) -> banks(aside(x, y)) + lumps(x, y), Line.of(0, 40, 0, 90), 60), 3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 40})
    void waterEntersABendAlongItsTangent(double x0) {
        DoubleBinaryOperator bend = (x, y) -> banks(Math.hypot(x - x0, y - 20) - 70);
        assertEquals(0, entry(bend, line(x0, 90, 0, 20), 60), 1e-9);
        if (x0 > 0) {
            assertEquals(0, entry(bend, line(x0, 90, 30, 20), 60), 3);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void waterEntersABasinSquareToItsLine(double unevenness) {
        assertEquals(0, entry((x, y) -> unevenness * lumps(x, y), Line.of(0, 0, 0, 200), 300), 1e-9);
        assertEquals(
                0,
                entry(
                        (x, y) -> x < 6 && Math.abs(y - 30) > 10 ? Double.NaN : unevenness * lumps(x, y),
                        Line.of(0, 20, 0, 40),
                        30),
                1e-9);
    }
}
