package org.thalweg.cases.flows;

import org.thalweg.cases.Curve;
import org.thalweg.cases.SampledField;
import org.thalweg.cases.validate.Panel;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Forces;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Probe;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;

/** Vortices along the edge of a floodplain, which lies at y below {@link #STEP}. */
final class CompoundChannel implements Validation {
    private static final double WIDTH = 0.4;
    private static final double STEP = 0.16;
    private static final double DEPTH = 0.06;
    private static final double SLOPE = 1e-3;
    private static final double MANNING = 0.0103;

    @Override
    public About about() {
        return new About("compound-channel", "Vortices in a compound channel, SDS", Cost.SLOW, "", """
                The flume of Adjami et al., 0.4 m wide and 0.06 m deep on a slope of 1:1000, periodic over 6 m, on cells of
                20 x 10 mm. The paper gives no depth for the floodplain, so three are run, and the middle one is judged. It is also
                shown with stems, and with the paper's Kawamura-Kuwahara advection (K-K). The wavelength at 150 s and the period of the last 30 s are those
                of the strongest harmonic of v over the step; 0.586 m and 2.85 s were measured. The cores are where rotation
                outweighs strain, so their correlation with the level is negative if the surface dips there.""");
    }

    @Override
    public void run(Trial trial) {
        Panel panel = trial.panel("v over the step at 150 s", "x, m", "m/s");
        Numerics.Advection usual = Numerics.DEFAULT.advection();
        run(trial, 0.02, false, usual, panel);
        run(trial, 0.02, true, usual, panel);
        if (!trial.coarse()) {
            run(trial, 0.02, false, Numerics.Advection.KAWAMURA_KUWAHARA, panel);
            run(trial, 0.01, false, usual, panel);
            run(trial, 0.03, false, usual, panel);
        }
    }

    private static void run(Trial trial, double plain, boolean stems, Numerics.Advection advection, Panel panel) {
        int nx = trial.pick(300, 128);
        int ny = trial.pick(40, 20);
        Grid grid = new Grid(
                Axis.uniform(0, trial.pick(6.0, 4.0) / nx, nx, true),
                Axis.uniform(0, WIDTH / ny, ny, false),
                Layers.single());
        Raster u = Raster.of(
                grid, (x, y) -> StrictMath.pow(y < STEP ? plain : DEPTH, 2.0 / 3) * Math.sqrt(SLOPE) / MANNING);
        Setup setup = Setup.on(grid, Raster.of(grid, (x, y) -> y < STEP ? DEPTH - plain : 0))
                .bedRoughness(Roughness.manning(MANNING))
                .physics(ClosureChoice.SDS.physics(SLOPE))
                .numerics(PerturbedStart.numerics(advection))
                .forces(
                        stems
                                ? SingleForce.stems(
                                        new Raster.Constant(1), Raster.of(grid, (x, y) -> y < STEP ? 2.86 : 0), 1.2)
                                : Forces.NONE)
                .start(new Start(new Start.Water(new Raster.Constant(DEPTH), u, new Raster.Constant(0)), 0.01, 1))
                .add(new Probe("step", new Point(1, STEP + 1e-3)))
                .build();
        boolean usual = advection == Numerics.DEFAULT.advection();
        String name = Math.round(1000 * plain) + " mm" + (stems ? ", stems" : "") + (usual ? "" : ", K-K");
        int j = grid.y().cellAt(STEP + 1e-3);
        Curve.Trace probe = new Curve.Trace();
        try (ValidationFlow flow = trial.start(setup)) {
            flow.advanceTo(10);
            double early = along(flow.map(Quantity.VBAR), grid, j).strongestPeriod(0.1, 3);
            flow.advanceTo(120);
            flow.watch(150, 0.05, () -> probe.add(flow.time(), flow.readings().probeV()[0]));
            Curve v = along(flow.map(Quantity.VBAR), grid, j);
            double wavelength = v.strongestPeriod(0.1, 3);
            trial.report(name + ": period, s", probe.curve().strongestPeriod(0.3, 15));
            if (plain == 0.02 && !stems && usual) {
                trial.between(name + ": wavelength, m", wavelength, 0.45, 1.1);
                trial.atLeast(name + ": wavelength over that at 10 s", wavelength / early, 1.1);
                trial.atLeast(
                        name + ": v rms, % of the mean speed",
                        100 * v.deviation() / flow.map(Quantity.UBAR).layerMean(0),
                        1);
                trial.atMost(name + ": correlation of cores and level", dip(flow.fields(Product.MAPS), grid, j), -0.3);
            } else {
                trial.report(name + ": wavelength, m", wavelength);
            }
            panel.line(name, v);
        }
    }

    private static Curve along(SampledField map, Grid grid, int j) {
        return Curve.of(grid.x().cells(), grid.x()::centre, i -> map.at(i, j));
    }

    /** The correlation along row {@code j} of the level with the determinant of the velocity's gradient. */
    private static double dip(SampledField.Group maps, Grid grid, int j) {
        SampledField u = maps.get(Quantity.UBAR);
        SampledField v = maps.get(Quantity.VBAR);
        Curve level = Curve.of(
                grid.x().cells() - 2, n -> n, n -> maps.get(Quantity.LEVEL).at(n + 1, j));
        Curve cores = Curve.of(
                level.size(),
                n -> n,
                n -> (u.at(n + 2, j) - u.at(n, j)) * (v.at(n + 1, j + 1) - v.at(n + 1, j - 1))
                        - (u.at(n + 1, j + 1) - u.at(n + 1, j - 1)) * (v.at(n + 2, j) - v.at(n, j)));
        return new Curve(cores.y(), level.y()).slope() * cores.deviation() / level.deviation();
    }
}
