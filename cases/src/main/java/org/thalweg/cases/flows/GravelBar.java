package org.thalweg.cases.flows;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.thalweg.cases.Curve;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Probe;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Survey;
import org.thalweg.solver.setup.Table;

/** A flood through a made-up mountain river, after the Ibogawa of the KULES paper. It flows along x. */
final class GravelBar implements Validation {
    private static final double LENGTH = 500;
    private static final double APPROACH = 100;
    private static final double HALF_WIDTH = 35;
    private static final double SLOPE = 0.003;
    private static final double MOUTH = 430;
    private static final double END = 2400;
    private static final Point BAR = new Point(270, -5);

    private final List<double[]> boulders = boulders();

    @Override
    public About about() {
        return new About("gravel-bar", "A flood over a gravel bar (synthetic terrain)", Cost.SLOW, "", """
                A reach like the Ibogawa of the KULES paper, on **made-up terrain**, so nothing here is measured: 500 m of a
                bend with a bar, bushes, 120 boulders and a tributary, on cells of 2 x 2 x 0.15 m. It has a straight approach
                of 100 m and a power-law rating. The discharge goes from 80 to 900 m3/s in ten minutes, and back in as many.""");
    }

    /** 0 in the straight ends, and 1 at the apex. */
    private static double bend(double x) {
        return x < APPROACH || x > 440
                ? 0
                : StrictMath.pow(StrictMath.sin(Math.PI * (x - APPROACH) / (440 - APPROACH)), 2);
    }

    /** From the channel's middle towards the outer bank, m. */
    private static double across(double x, double y) {
        return y - 55 * bend(x);
    }

    private static List<double[]> boulders() {
        Random random = new Random(1);
        return Stream.generate(() -> {
                    double x = APPROACH + 20 + 340 * random.nextDouble();
                    return new double[] {
                        x, 55 * bend(x) + HALF_WIDTH * (2 * random.nextDouble() - 1), 1.5 + 1.5 * random.nextDouble()
                    };
                })
                .limit(120)
                .toList();
    }

    private double bed(double x, double y) {
        double across = across(x, y);
        double bar = Math.min(1.9 * bend(x), Math.max(0, -0.07 * (across + 20)));
        double banks = 0.5 * Math.max(0, Math.max(across - HALF_WIDTH, -across - HALF_WIDTH - 60 * bend(x)));
        double tributary = y > 0 ? 0.3 + 0.005 * (y - HALF_WIDTH) + 0.5 * Math.max(0, Math.abs(x - MOUTH) - 7) : banks;
        double height = bar
                - 0.012 * bend(x) * Math.max(0, Math.min(HALF_WIDTH, across))
                + Math.min(8, Math.min(banks, tributary));
        for (double[] boulder : boulders) {
            double east = x - boulder[0];
            double north = y - boulder[1];
            height += 0.4 * Math.sqrt(Math.max(0, boulder[2] * boulder[2] - east * east - north * north));
        }
        return SLOPE * (LENGTH - x) + height;
    }

    @Override
    public void run(Trial trial) {
        double dx = trial.pick(2.0, 5.0);
        Grid grid = new Grid(
                Axis.uniform(0, dx, (int) (LENGTH / dx), false),
                Axis.uniform(-60, dx, (int) (170 / dx), false),
                Layers.uniform(trial.pick(0.15, 0.6)));
        Raster bushes = Raster.of(grid, (x, y) -> bend(x) > 0.6 && across(x, y) < -70 ? 0.3 : Double.NaN);
        Table hydrograph = new Table(new double[] {120, 720, 840, 1440}, new double[] {80, 900, 900, 80});
        Setup setup = Setup.on(grid, Survey.of(grid, (int) (2 * dx), this::bed))
                .bedRoughness(Roughness.manning(0.035))
                .forces(SingleForce.stems(new Raster.Constant(1.5), bushes, 1))
                .add(new Inflow("river", Line.of(0, -60, 0, 60), hydrograph))
                .add(new Inflow("tributary", Line.of(MOUTH - 25, 110, MOUTH + 25, 110), Table.constant(5)))
                .add(new Outflow("outflow", Line.of(LENGTH, -60, LENGTH, 60), new Outflow.PowerLaw(0.06, 0.6, 0)))
                .add(new Probe("outflow", new Point(LENGTH - dx / 2, 0)))
                .build();
        FloodDischarges flood = new FloodDischarges(setup);
        Curve.Trace bar = new Curve.Trace();
        try (ValidationFlow flow = trial.start(setup)) {
            flow.watch(END, 10, () -> {
                flood.add(flow.readings());
                double depth = flow.map(Quantity.DEPTH).near(BAR.x(), BAR.y(), 0);
                bar.add(flow.time(), Double.isNaN(depth) ? 0 : depth);
            });
        }
        Curve depth = bar.curve();
        trial.atMost("depth on the bar before the flood, m", depth.at(0), 0.01);
        trial.atLeast("depth on the bar at the peak, m", depth.max(), 0.5);
        trial.atMost("depth on the bar after it, m", depth.at(END), 0.01);
        trial.report("level off the rating, RMS, m", flood.offRating(trial).rms());
        trial.panel("Depth on the bar", "time, s", "m").line("Thalweg", depth);
    }
}
