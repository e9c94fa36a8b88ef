package org.thalweg.cases.flows;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Start;

/** The start of a straight channel that is to become turbulent. Noise alone is too fine-grained to outlive viscosity. */
final class PerturbedStart {
    private static final int MODES = 3;
    private static final double EDDIES = 0.05;
    private static final double NOISE = 0.2;

    private PerturbedStart() {}

    /** The default numerics with a given scheme. */
    static Numerics numerics(Numerics.Advection advection) {
        Numerics usual = Numerics.DEFAULT;
        return new Numerics(advection, usual.pressure(), usual.tolerance(), usual.courant(), usual.step());
    }

    /** A current along x with noise, and with eddies from a stream function that fits both periodic sides and walls. */
    static Start current(Grid grid, double level, double speed, long seed) {
        double[] xs = grid.x().edges();
        double[] ys = grid.y().edges();
        double length = xs[xs.length - 1] - xs[0];
        double width = ys[ys.length - 1] - ys[0];
        double[] phases =
                new Random(seed).doubles(MODES * MODES, 0, 2 * Math.PI).toArray();
        DoubleBinaryOperator stream = (x, y) -> {
            double sum = 0;
            for (int n = 0; n < phases.length; n++) {
                double kx = 2 * Math.PI * (1 + n % MODES) / length;
                double ky = 2 * Math.PI * (1 + Math.floorDiv(n, MODES)) / width;
                sum += StrictMath.sin(kx * x + phases[n]) * StrictMath.sin(ky * (y - ys[0])) / StrictMath.hypot(kx, ky);
            }
            return EDDIES * speed * sum;
        };
        double h = 1e-4 * width;
        Raster u = Raster.of(
                grid, (x, y) -> speed + (stream.applyAsDouble(x, y + h) - stream.applyAsDouble(x, y - h)) / (2 * h));
        Raster v =
                Raster.of(grid, (x, y) -> (stream.applyAsDouble(x - h, y) - stream.applyAsDouble(x + h, y)) / (2 * h));
        return new Start(new Start.Water(new Raster.Constant(level), u, v), NOISE, seed);
    }
}
