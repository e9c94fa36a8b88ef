package org.thalweg.io.report;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.casefile.Schedule;
import org.thalweg.io.crs.Crs;
import org.thalweg.io.results.Formula;
import org.thalweg.io.results.ResultFolder;
import org.thalweg.io.results.Summary;
import org.thalweg.solver.result.Effort;
import org.thalweg.solver.result.LayerRange;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Readings;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Probe;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Section;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupBuilder;
import org.thalweg.solver.setup.Table;

/**
 * A quarter circle that turns left about the grid's south-west corner. The depth mean turns as a solid body; on it lies
 * a spiral, outward at the surface and inward at the bed. The level falls by 0.2 m for each radian, and rises with time.
 */
final class QuarterBend {
    static final double WEST = 644_000;
    static final double SOUTH = 4_472_000;
    static final double RADIUS = 100;
    static final double TURNING = 0.01;
    static final double SPIRAL = 0.1;
    static final String MARKUP = "</script><img src=x onerror=alert(1)><!-- & 橋";
    static final LayerRange LAYERS = new LayerRange(5776, 5792);

    static final Formula FLOW = (quantity, time, x, y, z) -> {
        double east = x - WEST;
        double north = y - SOUTH;
        double radius = Math.hypot(east, north);
        double level = level(time, x, y);
        double outward = quantity.layered() ? SPIRAL * (2 * (z - bed(x, y)) / (level - bed(x, y)) - 1) : 0;
        return switch (quantity) {
            case LEVEL -> level;
            case U, UBAR, U_SURFACE -> -TURNING * north + outward * east / radius;
            case V, VBAR, V_SURFACE -> TURNING * east + outward * north / radius;
            case W -> 0.0005 * (RADIUS - radius);
            case BED_STRESS -> 8 * Math.pow(TURNING * radius, 2);
            default -> 1 / radius;
        };
    };

    private QuarterBend() {}

    static double level(double time, double x, double y) {
        return 1447 - 0.2 * Math.atan2(y - SOUTH, x - WEST) + time / 600;
    }

    static double bed(double x, double y) {
        return Math.min(1449, level(0, x, y) - 2 + 0.005 * Math.pow(Math.hypot(x - WEST, y - SOUTH) - RADIUS, 2));
    }

    static Case study(Layers layers, Crs crs, Section... sections) {
        Grid grid = new Grid(Axis.uniform(WEST, 2, 70, false), Axis.uniform(SOUTH, 2, 66, false), layers);
        SetupBuilder setup = Setup.on(grid, Raster.of(grid, QuarterBend::bed))
                .add(new Inflow("upstream", Line.of(WEST + 70, SOUTH, WEST + 130, SOUTH), Table.constant(50)))
                .add(new Outflow(
                        "downstream",
                        Line.of(WEST, SOUTH + 70, WEST, SOUTH + 130),
                        new Outflow.Level(Table.constant(1446.7))))
                .add(new Probe(MARKUP, new Point(WEST + 91, SOUTH + 41)));
        List.of(sections).forEach(setup::add);
        Schedule schedule = new Schedule(120, Instant.parse("2020-05-01T06:30:00Z"), 60, 1, 60, 60, 60);
        return new Case(
                MARKUP, "title = '" + MARKUP + "'", setup.build(), schedule, crs, List.of(), "case.toml", List.of());
    }

    /** Maps at 0, 60 and 120 s and a volume at 60 s; if it finishes, also the state at 90 s as the means. */
    static void run(Path folder, Case study, boolean finishes) {
        LayerRange layers = study.setup().grid().layers().depthAveraged() ? new LayerRange(0, 1) : LAYERS;
        try (ResultFolder results = ResultFolder.open(folder, study, false)) {
            for (int time = 0; time <= 120; time += 60) {
                FLOW.commit(results.maps(time), Product.MAPS, study, time, layers);
                double[] one = {1};
                results.series(new Readings(
                        time,
                        new double[] {level(time, WEST + 91, SOUTH + 41)},
                        one,
                        one,
                        study.setup().sections().stream()
                                .mapToDouble(section -> 45)
                                .toArray(),
                        new double[] {50, -40},
                        8000 + 10 * time,
                        8000,
                        50 * time,
                        40 * time));
            }
            FLOW.commit(results.volume(60, layers), Product.VOLUME, study, 60, layers);
            if (finishes) {
                FLOW.commit(results.mean(60, 120, layers), Product.MEAN, study, 90, layers);
                results.summary(new Summary(
                        300,
                        120,
                        1.5,
                        new Effort(1_200_000, 4000, 900, 7000, 0.4, 256),
                        3e-16,
                        "ab12",
                        2,
                        0,
                        1e-4,
                        Double.NaN));
            }
        }
    }
}
