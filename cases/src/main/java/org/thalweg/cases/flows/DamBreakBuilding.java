package org.thalweg.cases.flows;

import java.awt.geom.Path2D;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.thalweg.cases.Curve;
import org.thalweg.cases.Measurements;
import org.thalweg.cases.SampledField;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.result.Readings;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Probe;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupBuilder;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Survey;

/** A dam break against a building that stands askew in a flume. */
final class DamBreakBuilding implements Validation {
    private static final String DATA = "dam-break-building";
    private static final double WIDTH = 3.6;
    private static final double GATE = 6.75;
    private static final double RESERVOIR = 0.4;
    private static final double TAILWATER = 0.02;
    private static final double END = 30;
    private static final List<Point> GAUGES = List.of(
            new Point(10.2, 2.95),
            new Point(10.2, 1.2),
            new Point(11.55, 2.95),
            new Point(11.55, 1),
            new Point(12.75, 2.1),
            new Point(5.68, 2.9));

    /** The change of depth, m, that marks the wave's arrival. */
    private static final double ARRIVAL = 0.01;

    @Override
    public About about() {
        return new About(DATA, "Dam break against a building", Cost.SLOW, DATA, """
                The flume of Soares-Frazao and Zech (2007, J. Hydraulic Res. 45), as Geoscience Australia's model lays it out:
                0.4 m of water behind the gate, 0.02 m before it and Manning's n of 0.01, on cells of 50 x 50 x 25 mm.
                Depths are compared over 30 s. The wave arrives when the depth is 0.01 m off its first value; the five lower
                gauges read zero until then, so for them the mark is a depth of 0.03 m. The measured velocity fields are
                compared with the surface velocity, and the gauges' with the depth mean.""");
    }

    @Override
    public void run(Trial trial) {
        List<Curve.Trace> traces =
                Stream.generate(Curve.Trace::new).limit(3L * GAUGES.size()).toList();
        Setup setup = setup(trial);
        try (ValidationFlow flow = trial.start(setup)) {
            Runnable gauges = () -> {
                Readings now = flow.readings();
                for (int n = 0; n < GAUGES.size(); n++) {
                    traces.get(3 * n).add(now.time(), now.probeLevel()[n]);
                    traces.get(3 * n + 1).add(now.time(), now.probeU()[n]);
                    traces.get(3 * n + 2).add(now.time(), now.probeV()[n]);
                }
            };
            for (int second : new int[] {1, 3, 5, 10, 15}) {
                flow.watch(second, 0.02, gauges);
                trial.report(
                        "velocity field at " + second + " s, RMS error, m/s",
                        fieldError(flow.fields(Product.MAPS), second));
            }
            flow.watch(END, 0.02, gauges);
        }
        Measurements depths = Measurements.read(DATA, "building_gauges_h.txt", 7);
        Measurements velocities = Measurements.read(DATA, "building_gauges_uv.txt", 11);
        Curve.Trace delays = new Curve.Trace();
        for (int n = 0; n < GAUGES.size(); n++) {
            String gauge = "G" + (n + 1);
            boolean reservoir = GAUGES.get(n).x() < GATE;
            Curve measured = depths.curve(0, n + 1);
            Curve depth = traces.get(3 * n).curve();
            trial.atMost(gauge + ": depth, RMS error, m", measured.minus(depth).rms(), 0.025);
            double delay = arrival(depth, reservoir) - arrival(measured, reservoir);
            trial.within(gauge + ": arrival, s late", delay, 0.2);
            if (!reservoir) {
                delays.add(n, delay);
                trial.report(
                        gauge + ": velocity, RMS error, m/s",
                        StrictMath.hypot(
                                velocities
                                        .curve(0, 2 * n + 1)
                                        .between(0, END)
                                        .minus(traces.get(3 * n + 1).curve())
                                        .rms(),
                                velocities
                                        .curve(0, 2 * n + 2)
                                        .between(0, END)
                                        .minus(traces.get(3 * n + 2).curve())
                                        .rms()));
            }
            trial.panel(gauge, "time, s", "depth, m")
                    .reference("measured", measured)
                    .line("Thalweg", depth);
        }
        Curve late = delays.curve();
        trial.report(
                "G1 to G5: arrival less the mean delay, worst, s",
                late.map((n, delay) -> delay - late.mean()).extreme());
    }

    private static double arrival(Curve depth, boolean reservoir) {
        return reservoir
                ? depth.scaled(1, -1).firstRising(ARRIVAL - RESERVOIR)
                : depth.firstRising(TAILWATER + ARRIVAL);
    }

    private static double zeroIfDry(double value) {
        return Double.isNaN(value) ? 0 : value;
    }

    private static double fieldError(SampledField.Group maps, int second) {
        List<double[]> rows = Measurements.read(DATA, String.format(Locale.ROOT, "building_vel_t%02d.txt", second), 4)
                .rows();
        return Curve.of(rows.size(), n -> n, n -> {
                    double[] row = rows.get(n);
                    double x = row[0] + 7.55;
                    double y = row[1] + WIDTH / 2;
                    return StrictMath.hypot(
                            zeroIfDry(maps.get(Quantity.U_SURFACE).near(x, y, 0)) - row[2],
                            zeroIfDry(maps.get(Quantity.V_SURFACE).near(x, y, 0)) - row[3]);
                })
                .rms();
    }

    private static Setup setup(Trial trial) {
        double dx = trial.pick(0.05, 0.1);
        // The gate lies on an edge of either grid.
        double origin = trial.pick(0, 0.05);
        Grid grid = new Grid(
                Axis.uniform(origin, dx, (int) Math.round(35.8 / dx), false),
                Axis.uniform(0, dx, (int) Math.round(WIDTH / dx), false),
                Layers.uniform(dx / 2));
        Path2D solid = new Path2D.Double();
        for (String name : List.of("building.csv", "dam_1.csv", "dam_2.csv")) {
            List<double[]> corners = Measurements.read(DATA, name, 2).rows();
            solid.moveTo(corners.get(0)[0], corners.get(0)[1]);
            corners.forEach(corner -> solid.lineTo(corner[0], corner[1]));
            solid.closePath();
        }
        Survey bed = Survey.of(
                grid,
                8,
                (x, y) -> solid.contains(x, y) ? Double.NaN : 0.155 * Math.max(0, 1 - Math.min(y, WIDTH - y) / 0.34));
        SetupBuilder setup = Setup.on(grid, bed)
                .bedRoughness(Roughness.manning(0.01))
                .start(Start.still(Raster.of(grid, (x, y) -> x < GATE ? RESERVOIR : TAILWATER)));
        GAUGES.forEach(gauge -> setup.add(new Probe(gauge.toString(), gauge)));
        return setup.build();
    }
}
