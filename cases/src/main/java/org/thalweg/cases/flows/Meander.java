package org.thalweg.cases.flows;

import org.thalweg.cases.Curve;
import org.thalweg.cases.Measurements;
import org.thalweg.cases.SampledField;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Forces;
import org.thalweg.solver.setup.Grains;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Survey;
import org.thalweg.solver.setup.Table;

/** The bars and pools of a sine-generated channel. Its apex at x = 0 bends left, so the right bank is the outer one. */
record Meander(ClosureChoice model) implements Validation {
    private static final String DATA = "meander-fcf";
    private static final double WAVELENGTH = 14.96;
    private static final double CROSSING = Math.toRadians(60);
    private static final double HALF_WIDTH = 0.8;
    private static final double SAND = -0.15;
    private static final double SPIN_UP = 60;
    private static final int POINTS = 400;

    /** The centreline from that apex to the next, as x and y. */
    private static final Curve CENTRELINE = centreline();

    @Override
    public About about() {
        return new About(
                DATA + model.suffix(),
                "Bars and pools of a meander" + (model.layered() ? "" : ", one layer"),
                Cost.SLOW,
                DATA,
                """
                The bankfull test of the Flood Channel Facility (Wormleaton et al. 2005, J. Hydraul. Eng. 131): 0.097 m3/s in a
                channel 1.6 m wide, of which one wavelength is periodic, so the sand recirculates. It has a d50 of 1.33 mm, is
                screeded flat 0.15 m deep, and has a roughness of 0.01 m. The concrete banks lie at 45 degrees, and the outer one
                steepens with the curvature until it is upright at the apex. The bed moves for 6 hours at an acceleration of 40, on
                cells of 0.1 x 0.1 x 0.01 m. Layers twice as thick turn the flow on the bed too little, and leave the slope 34% short.
                The cross slope is fitted to the apex's section, without 0.15 m at each bank.""");
    }

    private static Curve centreline() {
        Curve.Trace trace = new Curve.Trace();
        double x = 0;
        double y = 0;
        for (int n = 0; n <= POINTS; n++) {
            trace.add(x, y);
            double angle = CROSSING * StrictMath.sin(Math.PI * (n + 0.5) / POINTS);
            x += StrictMath.cos(angle);
            y += StrictMath.sin(angle);
        }
        double scale = 0.5 * WAVELENGTH / trace.curve().x()[POINTS];
        return trace.curve().scaled(scale, scale);
    }

    /** The concrete's elevation, m; NaN beyond the banks' tops. */
    private static double concrete(double east, double north) {
        double x = Math.min(east, WAVELENGTH - east);
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int n = 0; n <= POINTS; n++) {
            double dx = x - CENTRELINE.x()[n];
            double dy = north - CENTRELINE.y()[n];
            nearest = dx * dx + dy * dy < least ? n : nearest;
            least = Math.min(least, dx * dx + dy * dy);
        }
        double curvature = StrictMath.cos(Math.PI * nearest / POINTS);
        double run = (north < CENTRELINE.at(x)) == (curvature > 0) ? 1.001 - Math.abs(curvature) : 1;
        return least < HALF_WIDTH * HALF_WIDTH ? (Math.sqrt(least) - HALF_WIDTH) / run : Double.NaN;
    }

    Setup setup(int columns, double acceleration) {
        double dx = WAVELENGTH / columns;
        Grid grid = new Grid(
                Axis.uniform(0, dx, columns, true),
                Axis.uniform(-HALF_WIDTH - dx, dx, (int) ((CENTRELINE.max() + 2 * HALF_WIDTH) / dx) + 3, false),
                model.layers(0.1 * dx));
        Survey survey = Survey.of(grid, 4, (x, y) -> Math.max(SAND, concrete(x, y)));
        Survey sand = Survey.of(grid, 4, (x, y) -> Math.max(0, Math.min(0.5, SAND - concrete(x, y))));
        return Setup.on(grid, survey)
                .bedRoughness(Roughness.sand(0.01))
                .physics(model.physics(0))
                .forces(new Forces(Table.constant(0), Table.constant(0), 0, 0, 0.097, null))
                .start(Start.still(new Raster.Constant(-0.0064)))
                .sediment(Sediment.of(new Grains(0.00133, 0.0038, 2650, 0.4, 32, 0))
                        .withThickness(sand.bed(grid))
                        .accelerated(acceleration, SPIN_UP))
                .build();
    }

    @Override
    public void run(Trial trial) {
        double acceleration = trial.pick(40, 60);
        Setup setup = setup(trial.pick(150, 94), acceleration);
        Grid grid = setup.grid();
        try (ValidationFlow flow = trial.start(setup)) {
            flow.advanceTo(SPIN_UP + 6 * 3600 / acceleration);
            SampledField change = flow.map(Quantity.BED_CHANGE);
            Curve found = Curve.of(
                            grid.y().cells(),
                            n -> HALF_WIDTH - grid.y().centre(grid.y().cells() - 1 - n),
                            n -> setup.bed().at(0, grid.y().cells() - 1 - n)
                                    + change.at(0, grid.y().cells() - 1 - n))
                    .between(0.05, 1.6 - 0.01);
            score(trial, found);
        }
    }

    private static void score(Trial trial, Curve found) {
        Curve measured = Measurements.labelled(DATA, "bed_sections.csv", "I", 3).curve(1, 2);
        trial.between(
                "the pool lies from the inner bank, m", found.scaled(1, -1).peak(), 1.2, 1.6);
        trial.atLeast(
                "the bar stands over the first bed, in the inner third, m",
                found.between(0.15, 0.53).mean() - SAND,
                0.02);
        trial.percentOff(
                "cross slope at the apex",
                found.between(0.15, 1.45).slope(),
                measured.between(0.15, 1.45).slope(),
                30);
        trial.report("the pool's bed, m", found.min());
        trial.panel("The apex", "from the inner bank, m", "bed, m")
                .measured("measured", measured)
                .line("Thalweg", found);
    }
}
