package org.thalweg.cases.flows;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.io.IOException;
import org.thalweg.cases.Curve;
import org.thalweg.cases.validate.FinishedRun;
import org.thalweg.cases.validate.Panel;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.casefile.Schedule;
import org.thalweg.io.crs.Crs;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Survey;
import org.thalweg.solver.setup.Table;

/** A sharp bend whose walls cut through the cells. It turns left about the origin, from heading east. */
final class Bend implements Validation {
    private static final double RADIUS = 1.7;
    private static final double WIDTH = 1.3;
    private static final double INNER = RADIUS - WIDTH / 2;
    private static final double DEPTH = 0.15;
    private static final double SPEED = 0.43;
    private static final double TURN = Math.toRadians(135);
    private static final double STRAIGHT = 2 * WIDTH;

    @Override
    public About about() {
        return new About("bend", "A 135 degree bend", Cost.SLOW, "", """
                The bend of the KULES paper: 1.3 m wide and 0.15 m deep on a radius of 1.7 m, at 0.43 m/s, with straights of
                two widths, on cells of 30 x 30 x 10 mm. The walls are smooth; the paper gives no bed, and sand of 2 mm is
                assumed. The mean is from 25 to 60 s. The rise of the surface towards the outer wall is compared with the
                integral of U^2 / (g r) at 45, 67.5 and 90 degrees together. The core is the fastest depth-mean flow, and its
                place runs from 0 at the inner wall to 1 at the outer.""");
    }

    @Override
    public void run(Trial trial) throws IOException {
        double dx = trial.pick(0.03, 0.065);
        double outer = INNER + WIDTH;
        Grid grid = new Grid(
                Axis.uniform(-STRAIGHT, dx, (int) Math.ceil((STRAIGHT + outer) / dx), false),
                Axis.uniform(-outer, dx, (int) Math.ceil(6 / dx), false),
                Layers.uniform(trial.pick(0.01, 0.02)));
        Setup setup = Setup.on(grid, Survey.of(grid, 8, (x, y) -> inside(x, y) ? 0 : Double.NaN))
                .bedRoughness(Roughness.sand(0.002))
                .add(new Inflow(
                        "inflow", Line.of(-STRAIGHT, -INNER, -STRAIGHT, -outer), Table.constant(SPEED * WIDTH * DEPTH)))
                .add(new Outflow("outflow", across(TURN, STRAIGHT - 0.2), new Outflow.Level(Table.constant(DEPTH))))
                .averageFrom(25)
                .build();
        Schedule schedule = new Schedule(60, null, 60, 1, 60, 25, 60);
        trial.run(
                Case.of(about().title(), setup, schedule, Crs.NONE),
                results -> score(trial, results, (int) (WIDTH / dx)));
    }

    private static boolean inside(double x, double y) {
        double beyond = x * StrictMath.cos(TURN) + y * StrictMath.sin(TURN);
        double radius = StrictMath.hypot(x, y);
        if (x < 0 && y < 0) {
            radius = -y;
        } else if (beyond > 0) {
            radius = x * StrictMath.sin(TURN) - y * StrictMath.cos(TURN);
        }
        return Math.abs(radius - RADIUS) < WIDTH / 2 && beyond < STRAIGHT;
    }

    /** The section at an angle of the bend, moved a distance along the heading there. */
    private static Line across(double angle, double beyond) {
        double sin = StrictMath.sin(angle);
        double cos = StrictMath.cos(angle);
        double outer = INNER + WIDTH;
        return Line.of(
                INNER * sin + beyond * cos,
                beyond * sin - INNER * cos,
                outer * sin + beyond * cos,
                beyond * sin - outer * cos);
    }

    private static void score(Trial trial, FinishedRun results, int points) {
        double rise = 0;
        double balance = 0;
        Panel levels = trial.panel("Superelevation", "from the inner wall, m", "rise, mm");
        for (double degrees : new double[] {45, 67.5, 90}) {
            Transect section = new Transect(results, across(Math.toRadians(degrees), 0), points);
            Curve level = section.of("level");
            Curve slope = section.through().map((distance, u) -> u * u / (GRAVITY * (INNER + distance)));
            Curve integral =
                    slope.map((distance, value) -> slope.between(0, distance).mean() * (distance - slope.x()[0]));
            rise += level.at(WIDTH) - level.at(0);
            balance += integral.at(WIDTH);
            if (degrees == 90) {
                levels.reference("integral", integral.scaled(1, 1000))
                        .line("at 90 degrees", level.map((distance, z) -> 1000 * (z - level.at(0))));
                section.scoreHelix(trial);
            }
        }
        trial.within("superelevation, % off the integral", 100 * (rise / balance - 1), 15);
        Curve entry = new Transect(results, across(Math.toRadians(20), 0), points).speed();
        Curve middle = new Transect(results, across(Math.toRadians(90), 0), points).speed();
        Curve exit = new Transect(results, across(TURN, WIDTH), points).speed();
        trial.atMost("the core's place at 20 degrees", entry.peak() / WIDTH, 1.0 / 3);
        trial.atLeast("the core's place one width after the bend", exit.peak() / WIDTH, 2.0 / 3);
        // A free vortex is fastest at the inner wall, and friction leaves no water more energy than it has there.
        double vortex = WIDTH / (INNER * StrictMath.log(1 + WIDTH / INNER));
        trial.atMost("the core's speed there, over a free vortex's greatest", exit.max() / (SPEED * vortex), 1);
        trial.panel("Depth-mean speed", "from the inner wall, m", "m/s")
                .line("20 degrees", entry)
                .line("90 degrees", middle)
                .line("after", exit);
    }
}
