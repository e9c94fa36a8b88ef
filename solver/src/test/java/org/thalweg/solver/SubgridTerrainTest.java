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
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Section;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupBuilder;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Survey;
import org.thalweg.solver.setup.Table;

/** What is narrower than a cell, or askew to it, acts as it would on a fine grid. */
class SubgridTerrainTest {
    private static final double DX = 6;
    private static final double CREST = 2;

    private static SetupBuilder levee(Frame frame, double cells, double dz, double gap) {
        Grid grid = Runs.grid(20, 20, DX, Runs.layers(dz));
        return Setup.on(grid, Survey.of(grid, 12, (x, y) -> {
                    double across = Math.abs(frame.across(x, y));
                    boolean on = Math.abs(frame.along(x, y)) < cells * DX / 2 && across >= gap / 2;
                    return across > 24 ? Double.NaN : on ? CREST : 0;
                }))
                .bedRoughness(Roughness.manning(0.02))
                .wallRoughness(Roughness.SLIP);
    }

    /** The mean discharge between two held levels, m3/s. */
    private static double passed(SetupBuilder levee, Frame frame, double high, double low) {
        Setup setup = levee.add(new Outflow("river", frame.line(-40, 28), new Outflow.Level(Table.constant(high))))
                .add(new Outflow("land", frame.line(40, 28), new Outflow.Level(Table.constant(low))))
                .add(new Section("behind", frame.line(20, 28)))
                .start(Start.still(Raster.of(levee.build().grid(), (x, y) -> frame.along(x, y) < 0 ? high : low)))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 60);
            double sum = 0;
            for (int n = 1; n <= 50; n++) {
                Runs.runTo(run, 60 + 2 * n);
                sum += run.readings().sectionDischarge()[0];
            }
            return Math.abs(sum / 50);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "17, 0", "45, 0", "63, 0.5", "110, 0.5"})
    void aLeveeAThirdOfACellWideLeaksNothingBelowItsCrest(double degrees, double dz) {
        Frame frame = new Frame(59, 61, degrees);
        SetupBuilder levee = levee(frame, 1.0 / 3, dz, 0);
        Grid grid = levee.build().grid();
        double level = CREST - 0.1;
        // The bed is rough enough to damp the sloshing, which would top the crest.
        Setup setup = levee.bedRoughness(Roughness.manning(0.5))
                .start(Start.still(Raster.of(grid, (x, y) -> frame.along(x, y) < -DX ? 0.8 : Double.NaN)))
                .add(new Outflow(
                        "river",
                        frame.line(-40, 28),
                        new Outflow.Level(new Table(new double[] {0, 240}, new double[] {0.8, level}))))
                .build();
        try (Simulation run = Runs.start(setup)) {
            Runs.runTo(run, 320);
            Runs.Gridded depth = Runs.map(run, Quantity.DEPTH);
            Runs.Gridded surface = Runs.map(run, Quantity.LEVEL);
            Point foot = frame.at(-DX, 0);
            assertEquals(level, surface.at((int) (foot.x() / DX), (int) (foot.y() / DX)), 0.1);
            for (int n = 0; n < 400; n++) {
                double along = frame.along(grid.x().centre(n % 20), grid.y().centre(n / 20));
                assertTrue(along < DX || depth.orZero(n % 20, n / 20) == 0, "water " + along + " m behind the levee");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0.333, 0", "20, 0.333, 0", "45, 0.333, 0", "45, 1.5, 0", "30, 0.333, 0.5"})
    void anOvertoppedLeveePassesCriticalFlow(double degrees, double cells, double dz) {
        Frame frame = new Frame(59, 61, degrees);
        double critical = 48 * Math.sqrt(8 * GRAVITY / 27) * Math.pow(0.5, 1.5);
        assertEquals(0.95, passed(levee(frame, cells, dz, 0), frame, CREST + 0.5, 1) / critical, 0.1);
    }

    /** A sharp slot passes between 0.6 and 1.05 times the critical flow of its width. Askew, it lies on faces of both families, and may pass up to the root of two times that. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 25})
    void aBreachNarrowerThanACellPassesWhatItsWidthAllows(double degrees) {
        Frame frame = new Frame(57, 61, degrees);
        double critical = 2 * Math.sqrt(8 * GRAVITY / 27) * Math.pow(1.5, 1.5);
        double share = passed(levee(frame, 1.0 / 3, 0, 2), frame, 1.5, 0.3) / critical;
        assertTrue(share > 0.6 && share < 1.05 * (frame.cos() + frame.sin()), share + " of critical flow");
    }

    /** The bottom's width is in cells, and a bank's run for each metre of rise makes the channel three cells wide. */
    @ParameterizedTest
    @CsvSource({"15, 3, 0, 0", "45, 3, 0, 0", "30, 2.1, 1.5, 0", "45, 0, 5, 0", "20, 3, 0, 0.3"})
    void aChannelThreeCellsWideRunsAtNormalDepth(double degrees, double bottom, double run, double dz) {
        double slope = 0.004;
        double length = 240;
        double width = 4 * bottom;
        Frame frame = new Frame(21, 23, degrees);
        Grid grid = Runs.grid(
                (int) (length * frame.cos() / 4 + 11), (int) (length * frame.sin() / 4 + 11), 4, Runs.layers(dz));
        double discharge = (width + 0.75 * run * 1.2) * Math.pow(1.2, 5.0 / 3) * Math.sqrt(slope) / 0.04;
        double speed = discharge / (width + run * 1.2) / 1.2;
        Setup setup = Setup.on(grid, Survey.of(grid, 8, (x, y) -> {
                    double bank = Math.max(0, Math.abs(frame.across(x, y)) - width / 2) / (run + 1e-9);
                    return bank > 2 ? Double.NaN : slope * (length - frame.along(x, y)) + bank;
                }))
                .bedRoughness(Roughness.manning(0.04))
                .wallRoughness(Roughness.SLIP)
                .add(new Inflow("in", frame.line(0, 12), Table.constant(discharge)))
                .add(new Outflow("out", frame.line(length, 12), new Outflow.Level(Table.constant(1.2))))
                .start(Runs.moving(
                        Raster.of(grid, (x, y) -> slope * (length - frame.along(x, y)) + 1.2),
                        speed * frame.cos(),
                        speed * frame.sin(),
                        0))
                .averageFrom(250)
                .build();
        try (Simulation flow = Runs.start(setup)) {
            Runs.runTo(flow, 300);
            Runs.Gridded level = Runs.values(flow, Product.MEAN, Quantity.LEVEL);
            for (double along = 24; along < 100; along += 24) {
                int i = (int) (frame.at(along, 0).x() / 4);
                int j = (int) (frame.at(along, 0).y() / 4);
                double bed = slope
                        * (length - frame.along(grid.x().centre(i), grid.y().centre(j)));
                assertEquals(1, (level.at(i, j) - bed) / 1.2, 0.05);
            }
        }
    }

    @Test
    void aPondHoldsTheSurveysVolumeRoundAPier() {
        Grid grid = Runs.grid(12, 12, 1, Layers.uniform(0.2));
        Survey survey = Survey.of(grid, 16, (x, y) -> {
            double radius = Math.hypot(x - 6.2, y - 5.9);
            return radius < 1.5 ? Double.NaN : radius * radius / 25;
        });
        Setup setup = Setup.on(grid, survey)
                .start(Start.still(new Raster.Constant(1)))
                .build();
        try (Simulation run = Runs.start(setup)) {
            double exact = Math.PI * Math.pow(25 - 1.5 * 1.5, 2) / 50;
            assertEquals(1, run.readings().volume() / exact, 0.02);
        }
    }
}
