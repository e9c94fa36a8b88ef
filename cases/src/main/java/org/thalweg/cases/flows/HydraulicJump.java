package org.thalweg.cases.flows;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import org.thalweg.cases.Curve;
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
import org.thalweg.solver.setup.Inlet;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Table;

/** A jump at a Froude number of 4.2 in a level flume. */
record HydraulicJump(ClosureChoice model) implements Validation {
    private static final String DATA = "hydraulic-jump";
    private static final double WIDTH = 0.46;
    private static final double INLET = 0.305;
    private static final double OUTLET = INLET + 8;
    private static final double DEPTH = 0.043;
    private static final double SPEED = 2.737;
    private static final double TAILWATER = 0.222;

    @Override
    public About about() {
        return model.layered()
                ? new About(DATA, "A hydraulic jump at Fr 4.2", Cost.SLOW, DATA, """
                Test 4 of Gharangik and Chaudhry (1991, J. Hydraulic Eng. 117): 0.043 m of water at 2.737 m/s meets 0.222 m of
                tailwater in a level flume 0.46 m wide, with Manning's n of 0.008. The first 8 m are run on cells of
                40 x 46 x 10 mm, and averaged across the flume and from 50 to 70 s. The toe is where the depth has doubled. Its
                place depends on the friction, which is uncertain, so it is not judged. The depth ratio is that of the mean from
                1.7 to 2.6 m past the toe to the depth 0.4 m before it, in the measurements too. Belanger's ratio is that for the
                run's own depth there.""")
                : new About(
                        DATA + model.suffix(),
                        "The same in one layer",
                        Cost.SLOW,
                        DATA,
                        "As `hydraulic-jump`, depth-averaged.");
    }

    @Override
    public void run(Trial trial) {
        int along = trial.pick(200, 100);
        int across = trial.pick(10, 4);
        Grid grid = new Grid(
                Axis.uniform(INLET, (OUTLET - INLET) / along, along, false),
                Axis.uniform(0, WIDTH / across, across, false),
                model.layers(trial.pick(0.01, 0.022)));
        Setup setup = Setup.on(grid, new Raster.Constant(0))
                .bedRoughness(Roughness.manning(0.008))
                .add(new Inflow(
                        "inflow",
                        Line.of(INLET, 0, INLET, WIDTH),
                        Table.constant(SPEED * DEPTH * WIDTH),
                        Inlet.DEFAULT.withDepth(DEPTH)))
                .add(new Outflow(
                        "tail", Line.of(OUTLET, 0, OUTLET, WIDTH), new Outflow.Level(Table.constant(TAILWATER))))
                .averageFrom(trial.pick(50, 30))
                .build();
        try (ValidationFlow flow = trial.start(setup)) {
            flow.advanceTo(setup.averageFrom() + trial.pick(20, 10));
            SampledField.Group mean = flow.fields(Product.MEAN);
            SampledField depths = mean.get(Quantity.DEPTH);
            SampledField greatest = mean.get(Quantity.DEPTH_MAX);
            score(
                    trial,
                    Curve.of(
                            along,
                            grid.x()::centre,
                            i -> Curve.of(across, j -> j, j -> depths.at(i, j)).mean()),
                    Curve.of(
                            along,
                            grid.x()::centre,
                            i -> Curve.of(across, j -> j, j -> greatest.at(i, j))
                                    .max()));
        }
    }

    private static void score(Trial trial, Curve depth, Curve greatest) {
        Curve measured = Measurements.read(DATA, "depths.csv", 2).curve(0, 1);
        Curve ours = fromToe(depth);
        Curve theirs = fromToe(measured);
        double froude = SPEED * DEPTH / Math.sqrt(GRAVITY * StrictMath.pow(before(ours), 3));
        double belanger = (Math.sqrt(1 + 8 * froude * froude) - 1) / 2;
        double energy = DEPTH + SPEED * SPEED / (2 * GRAVITY);
        trial.percentOff("depth ratio", ratio(ours), ratio(theirs), 5);
        trial.within("depth ratio, % off Belanger's", 100 * (ratio(ours) / belanger - 1), 5);
        trial.atMost("the greatest depth at any time, over the inflow's energy head", greatest.max() / energy, 1);
        trial.report("the toe lies past the measured one by, m", toe(depth) - toe(measured));
        trial.report(
                "depth from the toe on, RMS error, % of the tailwater",
                100 * theirs.between(0, OUTLET).minus(ours).rms() / TAILWATER);
        trial.panel("Along the flume", "x, m", "depth, m")
                .measured("measured", measured)
                .line("mean", depth)
                .line("greatest", greatest);
        trial.panel("From the toe", "past the toe, m", "depth, m")
                .measured("measured", theirs)
                .line("Thalweg", ours.between(-1.4, 2.7));
    }

    /** A drowned jump has its toe at the inflow. */
    private static double toe(Curve depth) {
        return depth.y()[0] >= 2 * DEPTH ? depth.x()[0] : depth.firstRising(2 * DEPTH);
    }

    private static Curve fromToe(Curve depth) {
        double toe = toe(depth);
        return depth.mapX(x -> x - toe);
    }

    private static double before(Curve fromToe) {
        return fromToe.at(-0.4);
    }

    private static double ratio(Curve fromToe) {
        return fromToe.between(1.7, 2.6).mean() / before(fromToe);
    }
}
