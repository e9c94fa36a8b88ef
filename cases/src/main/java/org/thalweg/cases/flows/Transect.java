package org.thalweg.cases.flows;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.thalweg.cases.Curve;
import org.thalweg.cases.validate.FinishedRun;
import org.thalweg.cases.validate.Panel;
import org.thalweg.cases.validate.Trial;
import org.thalweg.solver.setup.Line;

/** A line across the mean flow in a bend, from the inner bank to the outer. Its curves run along it, in metres. */
record Transect(FinishedRun results, Line line, int points) {
    /** A mean map along the line, where the water is deeper than a tenth of the deepest. */
    Curve of(String name) {
        return where(0.1, distance -> mean(name, distance));
    }

    Curve speed() {
        return where(0.1, distance -> StrictMath.hypot(mean("ubar", distance), mean("vbar", distance)));
    }

    /** The depth-mean velocity across the line, without its sign. */
    Curve through() {
        return where(0.1, distance -> Math.abs(mean("ubar", distance) * north() - mean("vbar", distance) * east()));
    }

    /** Scores and draws the flow at right angles to the depth-mean one, in the deeper half of the section. */
    void scoreHelix(Trial trial) {
        double speed = speed().mean();
        Curve surface = where(0.5, distance -> outward(distance).at(Double.MAX_VALUE));
        Curve bed = where(0.5, distance -> outward(distance).at(-Double.MAX_VALUE));
        trial.atLeast("outward flow at the surface, % of the mean speed", 100 * surface.mean() / speed, 1);
        trial.atLeast("inward flow at the bed, % of the mean speed", -100 * bed.mean() / speed, 1);
        Panel panel = trial.panel("Helical flow", "outward velocity, m/s", "height above the bed, m");
        for (int quarter = 1; quarter <= 3 && bed.size() > 0; quarter++) {
            double distance = bed.x()[quarter * bed.size() / 4];
            double floor = mean("level", distance) - mean("depth", distance);
            panel.line(
                    List.of("inner", "middle", "outer").get(quarter - 1),
                    outward(distance).mapX(z -> z - floor).transposed());
        }
    }

    private Curve outward(double distance) {
        double ubar = mean("ubar", distance);
        double vbar = mean("vbar", distance);
        double scale = Math.signum(ubar * north() - vbar * east()) / StrictMath.hypot(ubar, vbar);
        Curve v = results.profile("v", x(distance), y(distance));
        return results.profile("u", x(distance), y(distance)).map((z, u) -> scale * (ubar * v.at(z) - vbar * u));
    }

    private Curve where(double shareOfDeepest, DoubleUnaryOperator function) {
        double[] wet = IntStream.range(0, points)
                .mapToDouble(n -> (n + 0.5) * line.length() / points)
                .filter(distance -> mean("depth", distance) > 0)
                .toArray();
        double deepest = Arrays.stream(wet)
                .map(distance -> mean("depth", distance))
                .max()
                .orElse(0);
        double[] kept = Arrays.stream(wet)
                .filter(distance -> mean("depth", distance) > shareOfDeepest * deepest)
                .toArray();
        return new Curve(kept, Arrays.stream(kept).map(function).toArray());
    }

    private double mean(String name, double distance) {
        return results.mean(name, x(distance), y(distance));
    }

    private double x(double distance) {
        return line.from().x() + distance * east();
    }

    private double y(double distance) {
        return line.from().y() + distance * north();
    }

    private double east() {
        return (line.to().x() - line.from().x()) / line.length();
    }

    private double north() {
        return (line.to().y() - line.from().y()) / line.length();
    }
}
