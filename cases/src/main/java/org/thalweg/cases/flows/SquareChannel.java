package org.thalweg.cases.flows;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import org.thalweg.cases.Curve;
import org.thalweg.cases.SampledField;
import org.thalweg.cases.validate.Arrows;
import org.thalweg.cases.validate.Panel;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Setup;

/** The secondary currents that turbulence drives in a straight channel as deep as it is wide. */
record SquareChannel(About about, double viscosity, Numerics.Advection advection) implements Validation {
    static final SquareChannel PAPER = new SquareChannel(
            new About("square-channel", "Square channel, Re 110,000, Fr 0.28", Cost.SLOW, "", """
            A smooth, periodic channel 6 depths long on 72 x 40 x 40 cells, with the slope that Prandtl's friction law
            gives. After 150 depths of travel it is averaged for 300, along the channel and over its two halves. The
            surface's fluctuation is compared, within a factor of 2, with the KULES paper's 1.2 at the centre and 1.7 at
            the wall, which come from a simulation on 120 x 100 x 88 cells."""),
            1e-6,
            Numerics.DEFAULT.advection());
    static final SquareChannel CENTRAL = new SquareChannel(
            new About(
                    "square-channel-central",
                    "The same with central advection",
                    Cost.SLOW,
                    "",
                    "As `square-channel`, with `advection = \"central\"`."),
            1e-6,
            Numerics.Advection.CENTRAL);
    static final SquareChannel HIGH_REYNOLDS = new SquareChannel(
            new About(
                    "square-channel-high",
                    "Square channel at ten times the Reynolds number",
                    Cost.SLOW,
                    "",
                    "As `square-channel`, with a tenth of the viscosity."),
            1e-7,
            Numerics.DEFAULT.advection());

    /** m and m/s. */
    private static final double SIDE = 0.2506;

    private static final double SPEED = 0.439;

    /** Solves Prandtl's law for a smooth pipe of the same hydraulic diameter. */
    private double frictionVelocity() {
        double reynolds = SPEED * 4 * SIDE / 3 / viscosity;
        double inverseRoot = 8;
        for (int n = 0; n < 20; n++) {
            inverseRoot = 2 * StrictMath.log10(reynolds / inverseRoot) - 0.8;
        }
        return SPEED / inverseRoot / Math.sqrt(8);
    }

    @Override
    public void run(Trial trial) {
        int n = trial.pick(40, 20);
        int nx = trial.pick(72, 32);
        Grid grid = new Grid(
                Axis.uniform(0, 6 * SIDE / nx, nx, true),
                Axis.uniform(0, SIDE / n, n, false),
                Layers.uniform(SIDE / n));
        double stress = frictionVelocity() * frictionVelocity();
        Setup setup = Setup.on(grid, new Raster.Constant(0))
                .physics(new Physics(Physics.Turbulence.LES, viscosity, stress / (GRAVITY * SIDE / 3), 0))
                .numerics(PerturbedStart.numerics(advection))
                .start(PerturbedStart.current(grid, SIDE, SPEED, 1))
                .averageFrom(150 * SIDE / SPEED)
                .build();
        try (ValidationFlow flow = trial.start(setup)) {
            flow.advanceTo(450 * SIDE / SPEED);
            score(trial, new Folded(flow.fields(Product.MEAN), n), stress);
        }
    }

    /** The mean cross-section of {@code n} by {@code n} cells, made symmetric. */
    private record Folded(SampledField.Group means, int n) {
        double at(Quantity quantity, int j, int k) {
            SampledField field = means.get(quantity);
            int parity = quantity == Quantity.V || quantity == Quantity.UV ? -1 : 1;
            return 0.5 * (field.alongX(j, k) + parity * field.alongX(n - 1 - j, k));
        }

        double position(int cell) {
            return (cell + 0.5) / n;
        }
    }

    private static void score(Trial trial, Folded mean, double stress) {
        int n = mean.n();
        double bulk = mean.means().get(Quantity.UBAR).layerMean(0);
        trial.report("Froude number", bulk / Math.sqrt(GRAVITY * SIDE));
        Curve intoCorner = Curve.of(
                n / 2, mean::position, j -> -(mean.at(Quantity.V, j, j) + mean.at(Quantity.W, j, j)) / Math.sqrt(2));
        trial.between(
                "current into the corner along its bisector, % of the bulk", 100 * intoCorner.extreme() / bulk, 1, 4);
        Curve centre = Curve.of(n, mean::position, k -> mean.at(Quantity.U, n / 2, k) / bulk);
        trial.between("height of the fastest flow, depths", centre.peak(), 0.4, 0.9);
        Curve surface = Curve.of(n, mean::position, j -> GRAVITY * mean.at(Quantity.LEVEL_RMS, j, 0) / stress);
        trial.between("g times the surface rms over u*^2, centre", surface.at(0.5), 1.2 / 2, 1.2 * 2);
        trial.between("g times the surface rms over u*^2, wall", surface.at(0), 1.7 / 2, 1.7 * 2);

        Arrows currents = new Arrows();
        for (int j = 0; j < n; j += n / 20) {
            for (int k = 0; k < n; k += n / 20) {
                currents.add(
                        mean.position(j),
                        mean.position(k),
                        3 * mean.at(Quantity.V, j, k) / bulk,
                        3 * mean.at(Quantity.W, j, k) / bulk);
            }
        }
        trial.panel("Secondary currents", "y / H", "z / H").line("0.03 H is 1% of the bulk velocity", currents.curve());
        trial.panel("Velocity on the centreline", "U / bulk", "z / H").line("Thalweg", centre.transposed());
        Panel shear = trial.panel("Resolved u'v'", "y / H", "u'v' / u*^2");
        for (double height : new double[] {0.1, 0.5, 0.9}) {
            shear.line(
                    "z = " + height + " H",
                    Curve.of(n, mean::position, j -> mean.at(Quantity.UV, j, (int) (height * n)) / stress));
        }
        trial.panel("Surface fluctuation", "y / H", "g rms / u*^2")
                .measured("KULES", new Curve(new double[] {0, 0.5, 1}, new double[] {1.7, 1.2, 1.7}))
                .line("Thalweg", surface);
    }
}
