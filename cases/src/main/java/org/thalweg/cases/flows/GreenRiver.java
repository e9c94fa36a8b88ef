package org.thalweg.cases.flows;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.thalweg.cases.Bundled;
import org.thalweg.cases.Curve;
import org.thalweg.cases.Measurements;
import org.thalweg.cases.validate.FinishedRun;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.solver.setup.Line;

/** Three kilometres of a surveyed river against its measured water levels. */
final class GreenRiver implements Validation {
    static final String DATA = "green-river";

    /** From the inner bank to the outer. */
    private static final Line APEX = Line.of(646_500, 4_472_900, 646_500, 4_472_700);

    /** A mark on a dry bank takes the nearest column that is this deep and no further away, m. */
    private static final double WET = 0.05;

    private static final double REACH = 30;

    /** A finished run that is shorter cannot be scored, s. */
    private static final double SETTLED = 3000;

    @Override
    public About about() {
        return new About(DATA, "The Green River at 241 m3/s", Cost.SLOW, DATA, """
                [cases/green-river](../cases/green-river/README.md) on cells of 2 x 2 x 0.15 m, one Manning value,
                and the mean from 1,800 s to the end. Each of the 38 measured levels is compared with the nearest column that
                is 0.05 m deep and joined to the river, since the last mark lies behind the outflow line, where a puddle may
                stand. The tilt and the helical flow are taken across the apex of the bend, the latter at right angles
                to the depth-mean flow. The same case on cells of 16 m shows how far the levels at the marks depend on the grid.""");
    }

    @Override
    public void run(Trial trial) throws IOException {
        String layers = "grid.dz=" + trial.pick(0.15, 0.3);
        Curve errors = trial.runOrRead(Bundled.read(DATA, "grid.dx=" + trial.pick(2, 8), layers), results -> {
            Curve levels = scoreReach(trial, results);
            scoreApex(trial, results);
            return levels;
        });
        scoreWideCells(trial, errors, layers);
    }

    /** Runs the river on cells of 16 m, and compares its levels' errors with those on finer ones. */
    static void scoreWideCells(Trial trial, Curve errors, String layers) throws IOException {
        Curve wide = trial.measure(Bundled.read(DATA, "grid.dx=16", layers), GreenRiver::levelErrors);
        Curve change = Curve.of(errors.size(), n -> errors.x()[n], n -> wide.y()[n] - errors.y()[n]);
        trial.atMost("levels on cells of 16 m, RMS change, m", change.rms(), 0.03);
        trial.report("levels on cells of 16 m, mean change, m", change.mean());
        trial.panel("Change of the level on cells of 16 m", "measured level, m", "m")
                .reference("zero", change.scaled(1, 0))
                .dots("Thalweg", change);
    }

    /** The mean level less the measured one, against the measured one. */
    private static Curve levelErrors(FinishedRun results) {
        List<double[]> marks = Measurements.read(DATA, "water_levels.csv", 3).rows();
        BitSet river = results.river(WET);
        return Curve.of(
                marks.size(),
                n -> marks.get(n)[2],
                n -> results.nearestLevel(marks.get(n)[0], marks.get(n)[1], river, REACH) - marks.get(n)[2]);
    }

    /** Scores the levels and the discharge, and gives the levels' errors. */
    static Curve scoreReach(Trial trial, FinishedRun results) {
        Curve inflow = results.series("boundary_discharge", 0);
        Curve outflow = results.series("boundary_discharge", 1).scaled(1, -1);
        double end = inflow.transposed().max();
        Curve errors = levelErrors(results);
        if (!(end >= SETTLED)) {
            trial.atLeast("seconds of flow", end, SETTLED);
        }
        trial.atMost("levels, RMS error, m", errors.rms(), 0.06);
        trial.report("levels, mean error, m", errors.mean());
        trial.within(
                "outflow in the second half, % off the inflow",
                100
                        * (outflow.between(end / 2, end).mean()
                                        / inflow.between(end / 2, end).mean()
                                - 1),
                1);
        trial.panel("Mean level less the measured", "measured level, m", "m")
                .reference("zero", errors.scaled(1, 0))
                .dots("Thalweg", errors);
        trial.panel("Discharge", "time, s", "m3/s").reference("inflow", inflow).line("outflow", outflow);
        return errors;
    }

    private static void scoreApex(Trial trial, FinishedRun results) {
        Transect apex = new Transect(results, APEX, 50);
        Curve level = apex.of("level");
        double width = level.transposed().max() - level.transposed().min();
        trial.atLeast("rise of the surface to the outer bank, m", level.slope() * width, 0.005);
        trial.panel("The surface across the apex", "from the inner bank, m", "rise, mm")
                .line("Thalweg", level.map((distance, z) -> 1000 * (z - level.min())));
        apex.scoreHelix(trial);
    }
}
