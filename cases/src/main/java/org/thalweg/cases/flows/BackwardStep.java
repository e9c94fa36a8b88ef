package org.thalweg.cases.flows;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.thalweg.cases.Curve;
import org.thalweg.cases.Measurements;
import org.thalweg.cases.validate.Panel;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.io.InputException;
import org.thalweg.io.text.Numbers;
import org.thalweg.io.text.TextFile;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Closing;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Inlet;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Table;

/** Flow that parts from a step at x = 0 and meets the floor again. */
final class BackwardStep implements Validation {
    private static final String DATA = "backward-step";
    private static final double STEP = 0.1;
    private static final double SPEED = 0.36;

    /** The measured velocity over the free stream's, four steps upstream, against the share of the depth. */
    private static Curve approach() {
        Path file = Measurements.folder(DATA).resolve("bakstp1.dat");
        List<double[]> rows = TextFile.read(file, 1)
                .lines()
                .map(line -> Arrays.stream(line.strip().split("\\s+"))
                        .mapToDouble(Numbers::parse)
                        .toArray())
                .dropWhile(row -> row.length != 11 || Double.isNaN(row[0]))
                .takeWhile(row -> row.length == 11 && row[1] <= 5)
                .toList();
        if (rows.size() < 2) {
            throw new InputException(file, "this holds no profile. Restore the file as published.");
        }
        return new Measurements(rows).curve(1, 2).mapX(height -> (height - 1) / 8);
    }

    @Override
    public About about() {
        return new About(DATA, "A backward-facing step, k-epsilon", Cost.SLOW, DATA, """
                The wind tunnel of Driver and Seegmiller (1985, AIAA J. 23) in water: a step of 0.1 m under 0.8 m at 0.36 m/s,
                with the surface for the roof and the measured profile at the inflow. Cells are a tenth of the step. The flow
                reattaches where the lowest cell last turns forward, after 200 step heights of travel; 6.26 was measured.""");
    }

    @Override
    public void run(Trial trial) {
        Curve profile = approach();
        double discharge =
                SPEED * 8 * STEP * Curve.sample(0, 1, 801, profile::at).mean();
        double cell = STEP / trial.pick(10, 5);
        double[] edges = DoubleStream.iterate(
                        -4 * STEP, x -> x < 30 * STEP, x -> x + cell * Math.max(1, x / STEP / 4 - 1))
                .toArray();
        Slice slice = Slice.of(new Axis(edges, false), Layers.uniform(cell));
        Inlet inlet = new Inlet(
                0,
                Inlet.Eddies.NONE,
                0,
                Double.POSITIVE_INFINITY,
                new Table(profile.x(), profile.y()),
                Table.constant(0));
        Panel panel = trial.panel("Velocity along the floor", "x / step", "u / free stream");
        for (Closing.Form form : trial.coarse() ? List.of(Closing.Form.STANDARD) : List.of(Closing.Form.values())) {
            Setup setup = slice.over(x -> x < 0 ? STEP : 0)
                    .physics(ClosureChoice.K_EPSILON.physics(0))
                    .closing(new Closing(form, 0, 0, 0))
                    .start(slice.start(x -> 9 * STEP, x -> discharge / ((x < 0 ? 8 : 9) * STEP)))
                    .add(new Inflow("inflow", slice.across(edges[0]), Table.constant(discharge * slice.width()), inlet))
                    .add(new Outflow(
                            "outflow",
                            slice.across(edges[edges.length - 1]),
                            new Outflow.Level(Table.constant(9 * STEP))))
                    .averageFrom(150 * STEP / SPEED)
                    .build();
            try (ValidationFlow flow = trial.start(setup)) {
                flow.advanceTo(200 * STEP / SPEED);
                Curve floor = slice.along(flow.fields(Product.MEAN).get(Quantity.U), 0)
                        .scaled(1 / STEP, 1 / SPEED)
                        .between(0, 20);
                double length = Arrays.stream(floor.risings(0)).max().orElse(Double.NaN);
                String name = form.name().toLowerCase(Locale.ROOT).replace('_', '-');
                if (form == Closing.Form.STANDARD) {
                    trial.between(name + ": reattachment, steps", length, 5, 6.5);
                } else {
                    trial.report(name + ": reattachment, steps", length);
                }
                panel.line(name, floor);
            }
        }
    }
}
