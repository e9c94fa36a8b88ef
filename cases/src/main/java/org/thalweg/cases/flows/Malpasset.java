package org.thalweg.cases.flows;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.thalweg.cases.Bundled;
import org.thalweg.cases.Curve;
import org.thalweg.cases.Measurements;
import org.thalweg.cases.SampledField;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;

/**
 * The flood from the Malpasset dam down the Reyran valley.
 *
 * @param dx the cells' width, m
 * @param dz their height, m; zero for one layer
 */
record Malpasset(About about, int dx, int dz) implements Validation {
    private static final String DATA = "malpasset";

    static final Malpasset MEDIUM =
            new Malpasset(new About(DATA, "The Malpasset dam break of 1959", Cost.SLOW, DATA, """
            The benchmark of EDF and CADAM: the dam goes at once, and 55 m of water run down 12 km of dry valley to the sea. It
            is run for 4,000 s in one layer on cells of 20 m, over a terrain of 10 m from a map of 1931, with Manning's n of 0.033.
            Each mark that the police surveyed is compared with the highest level in the nearest column that was ever 0.1 m deep.
            P1 is left out, since the terrain puts it 25 m under water beside the dam. The time of the break is not known, so
            the travel times run from transformer A, and end when the water is 0.1 m deep at B and at C. The gauges of EDF's 1:400
            model are shown too."""), 20, 0);
    static final Malpasset FINE = variant("10m", "on cells of 10 m", 10, 0);
    static final Malpasset COARSE = variant("40m", "on cells of 40 m", 40, 0);
    static final Malpasset LAYERED = variant("layers", "on cells of 40 x 40 x 3 m", 40, 3);

    private static final Line DAM = Line.of(4701.18, 4143.41, 4655.55, 4392.10);

    /** The ground within 200 m of this lies behind the dam's line, but in another valley. */
    private static final Point OUTSIDE = new Point(4500, 5350);

    /** The seconds in which the levels near the dam peak, and are read more often. */
    private static final double SURGE = 200;

    private static Malpasset variant(String suffix, String grid, int dx, int dz) {
        return new Malpasset(
                new About(
                        DATA + "-" + suffix,
                        "The same " + grid,
                        Cost.ON_REQUEST,
                        DATA,
                        "As `malpasset`, " + grid + "."),
                dx,
                dz);
    }

    @Override
    public void run(Trial trial) throws IOException {
        Setup setup = setup(trial.pick(dx, 60));
        Measurements marks = Measurements.labelled(DATA, "police_marks.csv", "P(?!1$)\\d+", 4);
        Measurements gauges = Measurements.labelled(DATA, "scale_model_gauges.csv", "S\\d+", 6);
        Measurements transformers = Measurements.labelled(DATA, "transformers.csv", "[ABC]", 4);
        List<FloodMark> atMarks = watch(marks, setup.grid());
        List<FloodMark> atGauges = watch(gauges, setup.grid());
        List<FloodMark> atTransformers = watch(transformers, setup.grid());
        try (ValidationFlow flow = trial.start(setup)) {
            Runnable look = () -> {
                SampledField.Group maps = flow.fields(Product.MAPS);
                Stream.of(atMarks, atGauges, atTransformers)
                        .flatMap(List::stream)
                        .forEach(mark -> mark.read(flow.time(), maps));
            };
            flow.watch(SURGE, 2, look);
            flow.watch(trial.pick(4000, 2200), 8, look);
        }
        Curve errors = Curve.of(atMarks.size(), n -> n + 2, n -> atMarks.get(n).highestLevel() - marks.column(3)[n]);
        trial.atMost("marks P2 to P17, RMS error, m", errors.rms(), 3);
        trial.report("marks P2 to P17, mean error, m", errors.mean());
        double[] cutOff = transformers.column(3);
        for (int n = 1; n < cutOff.length; n++) {
            trial.percentOff(
                    "travel time from A to " + "ABC".charAt(n) + ", s",
                    atTransformers.get(n).arrival() - atTransformers.get(0).arrival(),
                    cutOff[n] - cutOff[0],
                    12);
        }
        Curve scaled =
                Curve.of(atGauges.size(), n -> n + 6, n -> atGauges.get(n).highestLevel() - gauges.column(3)[n]);
        trial.report("the scale model's highest levels, RMS error, m", scaled.rms());
        Curve surveyed = new Curve(errors.x(), marks.column(3));
        trial.panel("Highest levels", "the police's mark", "level, m")
                .measured("surveyed", surveyed)
                .dots("Thalweg", surveyed.map((mark, level) -> level + errors.at(mark)));
        trial.panel("Arrival", "the scale model's gauge", "time, s")
                .measured("scale model", new Curve(scaled.x(), gauges.column(5)))
                .dots(
                        "Thalweg",
                        Curve.of(scaled.size(), n -> n + 6, n -> atGauges.get(n).arrival()));
    }

    private static List<FloodMark> watch(Measurements places, Grid grid) {
        return places.rows().stream()
                .map(row -> new FloodMark(grid, new Point(row[1], row[2])))
                .toList();
    }

    private Setup setup(int width) throws IOException {
        String[] layers = dz > 0 ? new String[] {"grid.depth_averaged=false", "grid.dz=" + dz} : new String[0];
        Setup sea = Bundled.read(
                        "flows/" + DATA,
                        Stream.concat(Stream.of("grid.dx=" + width), Stream.of(layers))
                                .toArray(String[]::new))
                .setup();
        return sea.toBuilder()
                .start(Start.still(Raster.of(sea.grid(), (x, y) -> inReservoir(x, y) ? 100 : 0)))
                .build();
    }

    private static boolean inReservoir(double x, double y) {
        Point from = DAM.from();
        Point to = DAM.to();
        boolean behind = (to.x() - from.x()) * (y - from.y()) > (to.y() - from.y()) * (x - from.x());
        return behind && StrictMath.hypot(x - OUTSIDE.x(), y - OUTSIDE.y()) > 200;
    }
}
