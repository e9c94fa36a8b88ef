package org.thalweg.cases.flows;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import org.thalweg.cases.Curve;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;

/** The order of convergence of a standing wave on cells that stretch along x and z. */
final class StretchedGrid implements Validation {
    private static final double LENGTH = Math.PI;
    private static final double DEPTH = 1;
    private static final double AMPLITUDE = 1e-3;

    @Override
    public About about() {
        return new About("stretched-grid", "Convergence on a stretched grid", Cost.QUICK, "", """
                Half a standing wave with kH = 1 sloshes without friction on 8, 16 and 32 columns, with half as many layers.
                Cells vary threefold in size along x and along z, and the automatic step shrinks with them. The error is the RMS of the
                level after one and a quarter periods of linear theory, when it should be flat, less its part that is even
                about the middle, which is the second harmonic. The order is that between the two finest grids.""");
    }

    @Override
    public void run(Trial trial) {
        Curve errors = Curve.of(3, n -> 8 << n, n -> error(trial, 8 << n));
        Curve logarithms = errors.map((cells, error) -> StrictMath.log(error) / StrictMath.log(2));
        trial.between("order of convergence", logarithms.at(16) - logarithms.at(32), 1.8, 3.2);
        trial.report("error on 32 columns, % of the amplitude", errors.at(32));
        trial.panel("Error", "columns", "log2 of % of the amplitude")
                .logarithmicX()
                .reference("second order", Curve.of(3, n -> 8 << n, n -> logarithms.at(8) - 2 * n))
                .dots("Thalweg", logarithms);
    }

    /** Edges from 0 to 1, whose spacing falls smoothly to a third. */
    private static Curve edges(int cells) {
        return Curve.sample(0, 1, cells + 1, s -> s * (1.5 - 0.5 * s));
    }

    private static double error(Trial trial, int columns) {
        Layers layers =
                new Layers(edges(columns / 2).map((s, z) -> DEPTH * (z - 1)).y());
        Slice slice = Slice.of(new Axis(edges(columns).scaled(1, LENGTH).y(), false), layers);
        double k = Math.PI / LENGTH;
        double period = 2 * Math.PI / Math.sqrt(GRAVITY * k * StrictMath.tanh(k * DEPTH));
        Setup setup = slice.over(x -> -DEPTH)
                .bedRoughness(Roughness.SLIP)
                .start(slice.start(x -> AMPLITUDE * StrictMath.cos(k * x), x -> 0))
                .build();
        try (ValidationFlow flow = trial.start(setup)) {
            flow.advanceTo(1.25 * period);
            Curve level = slice.along(flow.map(Quantity.LEVEL));
            return 100 * level.map((x, z) -> 0.5 * (z - level.at(LENGTH - x))).rms() / AMPLITUDE;
        }
    }
}
