package org.thalweg.cases.flows;

import org.thalweg.cases.Curve;
import org.thalweg.cases.Figures;
import org.thalweg.cases.Measurements;
import org.thalweg.cases.SampledField;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Survey;
import org.thalweg.solver.setup.Table;

/** A branch that joins a channel at a right angle, from the south. The junction's upstream corner is the origin. */
record Confluence(ClosureChoice model) implements Validation {
    private static final String DATA = "confluence-weber";
    private static final double WIDTH = 0.914;

    /** The lengths of the main channel above and below the corner, and of the branch, in widths. */
    private static final int ABOVE = 6;

    private static final int BELOW = 9;
    private static final int BRANCH = 4;

    /** m/s: half of the source's reference speed. */
    private static final double SLOW = 0.314;

    /** Discharges, m3/s; the depth downstream, m; levels over that depth; and the slow zone's width in channel widths. */
    private record Experiment(
            String name, double main, double branch, double depth, double rise, double lowest, double slowZone) {
        static Experiment read(String run) {
            double[] row =
                    Measurements.labelled(DATA, "summary.csv", run, 8).rows().get(0);
            return new Experiment("run " + run, row[1], row[2], row[3], row[4], row[5], row[7]);
        }
    }

    @Override
    public About about() {
        return model.layered()
                ? new About(DATA, "A right-angled confluence", Cost.SLOW, DATA, """
                The flume of Weber, Schumate and Mawer (2001, J. Hydraulic Eng. 127): two level channels 0.914 m wide with sharp
                corners, and 0.17 m3/s at a depth of 0.31 m below the junction. The branch brings a quarter of it in run 5, and
                three quarters in run 2. The cells are 46 x 46 x 26 mm, and the mean is from 40 to 120 s. The roughness is not
                known; the bed has sand of 1 mm. The rise is the level one width above the junction's upstream corner less that
                seven widths below it. For run 5 the source gives both 5.0 and 5.7% of the depth. The slow zone is where the
                surface moves downstream at under 0.314 m/s, two widths below the corner. The figures are third-hand, from the
                notes of REEF3D's developers, so only that rise is judged.""")
                : new About(
                        DATA + model.suffix(),
                        "The same in one layer",
                        Cost.SLOW,
                        DATA,
                        "As `confluence-weber`, depth-averaged.");
    }

    @Override
    public void run(Trial trial) {
        trial.between("run 5: rise, % of the depth", rise(trial, Experiment.read("5")), 4.5, 6.5);
        if (!trial.coarse()) {
            Experiment second = Experiment.read("2");
            trial.report(beside(second, "rise, % of the depth", 100 * second.rise()), rise(trial, second));
        }
    }

    /** Runs an experiment, shows its other figures, and gives its rise as a percentage of the depth. */
    private double rise(Trial trial, Experiment run) {
        int across = trial.pick(20, 10);
        Setup setup = setup(run, across, trial.pick(12, 5));
        Grid grid = setup.grid();
        try (ValidationFlow flow = trial.start(setup)) {
            flow.advanceTo(trial.pick(120, 72));
            SampledField.Group mean = flow.fields(Product.MEAN);
            SampledField levels = mean.get(Quantity.LEVEL);
            int bank = BRANCH * across;
            Curve level = Curve.of(
                    grid.x().cells(),
                    i -> grid.x().centre(i) / WIDTH,
                    i -> Curve.of(across, j -> j, j -> levels.at(i, bank + j)).mean());
            Curve percent = level.map((x, z) -> 100 * (z - level.at(7)) / run.depth());
            Curve alongBank = Curve.of(
                    level.size(), i -> level.x()[i], i -> 100 * (levels.at(i, bank) - level.at(7)) / run.depth());
            Curve speed = Curve.of(
                    across,
                    j -> (j + 0.5) / across,
                    j -> mean.get(Quantity.U_SURFACE).near(2 * WIDTH, (j + 0.5) * WIDTH / across, 0));
            trial.report(run.name() + ": rise over the level at four widths, %", percent.at(-1) - percent.at(4));
            trial.report(
                    beside(run, "lowest level, % of the depth", 100 * (run.lowest() - 1)),
                    alongBank.between(1, 4).min());
            trial.report(
                    beside(run, "slow zone, widths", run.slowZone()),
                    speed.y()[0] >= SLOW ? 0 : speed.firstRising(SLOW));
            trial.panel("The level in " + run.name(), "widths below the corner", "rise, % of the depth")
                    .measured("measured", new Curve(new double[] {-1, 7}, new double[] {100 * run.rise(), 0}))
                    .line("mean across", percent)
                    .line("branch's bank", alongBank);
            trial.panel("The surface at two widths in " + run.name(), "widths from the branch's bank", "u, m/s")
                    .measured("measured", new Curve(new double[] {run.slowZone()}, new double[] {SLOW}))
                    .line("Thalweg", speed);
            return percent.at(-1);
        }
    }

    private static String beside(Experiment run, String what, double measured) {
        return run.name() + ": " + what + " (measured " + Figures.digits(measured) + ")";
    }

    private Setup setup(Experiment run, int across, int layers) {
        double inlet = -ABOVE * WIDTH;
        double outlet = BELOW * WIDTH;
        double side = -BRANCH * WIDTH;
        Grid grid = new Grid(
                Axis.uniform(inlet, WIDTH / across, (ABOVE + BELOW) * across, false),
                Axis.uniform(side, WIDTH / across, (BRANCH + 1) * across, false),
                model.layers(run.depth() / layers));
        return Setup.on(grid, Survey.of(grid, 1, (x, y) -> y > 0 || (x > 0 && x < WIDTH) ? 0 : Double.NaN))
                .bedRoughness(Roughness.sand(0.001))
                .add(new Inflow("main", Line.of(inlet, 0, inlet, WIDTH), Table.constant(run.main())))
                .add(new Inflow("branch", Line.of(0, side, WIDTH, side), Table.constant(run.branch())))
                .add(new Outflow(
                        "tail", Line.of(outlet, 0, outlet, WIDTH), new Outflow.Level(Table.constant(run.depth()))))
                .averageFrom(40)
                .build();
    }
}
