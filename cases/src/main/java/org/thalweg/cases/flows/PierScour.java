package org.thalweg.cases.flows;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.cases.Curve;
import org.thalweg.cases.Figures;
import org.thalweg.cases.Measurements;
import org.thalweg.cases.SampledField;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.boundary.WallLaw;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Body;
import org.thalweg.solver.setup.Grains;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Survey;
import org.thalweg.solver.setup.Table;

/** Clear-water scour at a round pier, whose centre is the origin. Lengths in the grid are in diameters. */
record PierScour(ClosureChoice model) implements Validation {
    private static final String DATA = "pier-scour-lab";

    /** The runs by their rows in the database, and the one that is repeated with half the acceleration. */
    private static final List<Integer> ROWS = List.of(532, 56, 2);

    private static final int HALVED = 56;

    /** The diameters that the water travels before the bed moves. */
    private static final double SPIN_UP = 20;

    /** A row of the database, in metres and seconds. */
    record Experiment(int row, double diameter, double speed, double depth, double d50, double duration, double scour) {
        static Experiment read(int row) {
            // The second column is a name.
            double[] cells = Measurements.labelled(DATA, "runs.csv", Integer.toString(row), 1)
                    .rows()
                    .get(0);
            return new Experiment(row, cells[2], cells[3], cells[5], 0.001 * cells[6], 60 * cells[8], cells[9]);
        }
    }

    /** The deepest scour against the bed's time, and the bed's change at the end, all in metres and seconds. */
    record Hole(Curve history, SampledField change, Grid grid) {
        /** The mean over the last tenth of the time, since the hole pulses. */
        double depth() {
            double end = history.transposed().max();
            return history.between(0.9 * end, end).mean();
        }

        /** Between the pier's nose and the deepest column, degrees. */
        double angle() {
            int deepest = columns()
                    .boxed()
                    .min(Comparator.comparingDouble(this::rise))
                    .orElseThrow();
            return Math.toDegrees(
                    StrictMath.atan2(Math.abs(grid.y().centre(deepest / grid.x().cells())), -x(deepest)));
        }

        /** The greatest rise downstream of the pier's centre. */
        double deposit() {
            return columns().filter(n -> x(n) > 0).mapToDouble(this::rise).max().orElseThrow();
        }

        private IntStream columns() {
            return IntStream.range(0, grid.x().cells() * grid.y().cells()).filter(n -> !Double.isNaN(rise(n)));
        }

        private double x(int column) {
            return grid.x().centre(column % grid.x().cells());
        }

        private double rise(int column) {
            return change.at(column % grid.x().cells(), column / grid.x().cells());
        }
    }

    @Override
    public About about() {
        return new About(
                "pier-scour" + (isLes() ? "-les" : ""),
                "Clear-water scour at piers, " + model.word(),
                Cost.SLOW,
                DATA,
                """
                Runs of Sheppard et al. (2004, J. Hydraul. Eng. 130) and of Chabert and Engeldinger (1956), from the database of
                Benedict and Caldwell (2014, USGS Data Series 845): piers of 0.915, 0.1 and 0.05 m in sands of 2.9, 0.52 and 1.5 mm.
                The flume is 8 diameters wide and 14 long, with 8 cells to the diameter at the pier. The sand is given by its d50
                alone. The acceleration fits the run's duration into the time in which the water travels 500 diameters. The scour
                is the mean over the last tenth of it. Its place is the angle from the pier's nose.""" + (isLes() ? " This case has only the first pier." : ""));
    }

    private boolean isLes() {
        return model.equals(ClosureChoice.LES);
    }

    @Override
    public void run(Trial trial) {
        int cells = trial.pick(8, 5);
        double travel = trial.pick(500, 200);
        for (int row : ROWS.subList(0, trial.coarse() || isLes() ? 1 : ROWS.size())) {
            Experiment run = Experiment.read(row);
            Hole hole = dig(trial, run, cells, travel);
            String name = Figures.digits(run.diameter) + " m pier";
            trial.percentOff(name + ": scour, m", hole.depth(), run.scour, 30);
            trial.atMost(name + ": its place, degrees", hole.angle(), 100);
            trial.atLeast(name + ": deposit behind, diameters", hole.deposit() / run.diameter, 0.02);
            if (row == HALVED) {
                trial.within(
                        name + ": scour with half the acceleration, % off",
                        100 * (dig(trial, run, cells, 2 * travel).depth() / hole.depth() - 1),
                        10);
            }
            trial.panel(name, "hours", "deepest scour, m")
                    .measured("measured", Curve.of(1, n -> run.duration / 3600, n -> run.scour))
                    .line("Thalweg", hole.history.scaled(1.0 / 3600, 1));
        }
    }

    private Hole dig(Trial trial, Experiment run, int cells, double travel) {
        double passage = run.diameter / run.speed;
        double acceleration = run.duration / (travel * passage);
        Setup setup = setup(run, cells, acceleration);
        Curve.Trace history = new Curve.Trace();
        try (ValidationFlow flow = trial.start(setup)) {
            flow.watch(
                    (SPIN_UP + travel) * passage,
                    0.01 * travel * passage,
                    () -> history.add(
                            acceleration * Math.max(0, flow.time() - SPIN_UP * passage),
                            flow.readings().sediment().scour()[0]));
            return new Hole(history.curve(), flow.map(Quantity.BED_CHANGE), setup.grid());
        }
    }

    Setup setup(Experiment run, int cells, double acceleration) {
        double diameter = run.diameter;
        Grid grid =
                new Grid(axis(-6, 8, diameter, cells), axis(-4, 4, diameter, cells), Layers.uniform(diameter / cells));
        double[] xs = grid.x().edges();
        double side = 4 * diameter;
        int columns = grid.x().cells();
        int[] near = IntStream.range(0, columns * grid.y().cells())
                .filter(n ->
                        StrictMath.hypot(grid.x().centre(n % columns), grid.y().centre(n / columns)) < diameter)
                .toArray();
        Grains grains = Grains.quartz(run.d50);
        Raster none = new Raster.Constant(0);
        Start.Water water = new Start.Water(new Raster.Constant(run.depth), new Raster.Constant(run.speed), none);
        double friction =
                run.speed / WallLaw.sand((float) grains.roughness(), (float) run.depth, (float) run.speed, 1e-6f);
        return Setup.on(grid, Survey.of(grid, 8, (x, y) -> StrictMath.hypot(x, y) < diameter / 2 ? Double.NaN : 0))
                .bedRoughness(Roughness.sand(grains.roughness()))
                .physics(model.physics(friction * friction / (GRAVITY * run.depth)))
                .start(new Start(water, Start.AUTOMATIC.noise(), Start.AUTOMATIC.seed()))
                .add(new Inflow(
                        "inflow", Line.of(xs[0], -side, xs[0], side), Table.constant(2 * side * run.depth * run.speed)))
                .add(new Outflow(
                        "outflow",
                        Line.of(xs[columns], -side, xs[columns], side),
                        new Outflow.Level(Table.constant(run.depth))))
                .bodies(List.of(new Body("pier", new Point(0, 0), 0, near)))
                .sediment(Sediment.of(grains).accelerated(acceleration, SPIN_UP * diameter / run.speed))
                .build();
    }

    /** So many cells to a diameter within one of the centre, and growing beyond. */
    private static Axis axis(double first, double last, double diameter, int cells) {
        return new Axis(
                GradedCells.edges(first, last, diameter, x -> (1 + 0.5 * Math.max(0, Math.abs(x) - 1)) / cells), false);
    }
}
