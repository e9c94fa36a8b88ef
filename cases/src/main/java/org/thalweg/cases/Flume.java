package org.thalweg.cases;

import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Survey;

/** A smooth open channel in uniform flow, periodic both ways, {@code length} metres long and cut into cells. */
public record Flume(double length, int nx, int ny, int nz) {
    public static final Flume STANDARD = new Flume(0.64, 64, 64, 32);

    /** m, m and m/s. */
    public static final double WIDTH = 0.32;

    public static final double DEPTH = 0.1;
    public static final double SPEED = 0.5;

    /** m/s: solves SPEED = u* (2.5 ln(u* DEPTH / viscosity) + 3), the depth mean of the smooth log law. */
    public static final double FRICTION_VELOCITY = 0.0224;

    public static final double SLOPE = FRICTION_VELOCITY * FRICTION_VELOCITY / (Physics.GRAVITY * DEPTH);
    public static final double NOISE = 0.05;

    public Flume tenTimesLonger() {
        return new Flume(10 * length, 10 * nx, ny, nz);
    }

    /** The same channel in 10.125 times the cells. */
    public Flume finer() {
        return new Flume(length, nx * 9 / 4, ny * 9 / 4, 2 * nz);
    }

    public Setup setup() {
        Grid grid = new Grid(
                Axis.uniform(0, length / nx, nx, true),
                Axis.uniform(0, WIDTH / ny, ny, true),
                Layers.uniform(DEPTH / nz));
        Start.Water water =
                new Start.Water(new Raster.Constant(DEPTH), new Raster.Constant(SPEED), new Raster.Constant(0));
        return Setup.on(grid, new Raster.Constant(0))
                .survey(Survey.of(grid, new Raster.Constant(0)))
                .physics(new Physics(Physics.Turbulence.SMAGORINSKY, 1e-6, SLOPE, 0))
                .start(new Start(water, NOISE, 1))
                .build();
    }

    public String cells() {
        return nx + " x " + ny + " x " + nz;
    }
}
