package org.thalweg.cases.bench;

import java.util.List;
import org.thalweg.cases.Measurements;
import org.thalweg.cases.SampledField;
import org.thalweg.solver.Simulation;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Setup;

/** Shows that the Green River which was timed is the river that was measured. */
final class MeasuredLevels {
    /** m: a mark is compared with the nearest column of the river that is this deep. */
    private static final double WET = 0.05;

    private MeasuredLevels() {}

    /** Of the mean level so far, m. */
    static double rmsError(Simulation simulation, Setup setup) {
        Grid grid = setup.grid();
        SampledField level = SampledField.gather(simulation, grid, Product.MEAN).get(Quantity.LEVEL);
        ColumnMask river = ColumnMask.of(
                        grid.x().cells(),
                        grid.y().cells(),
                        (i, j) -> level.at(i, j) - setup.bed().at(i, j) > WET)
                .largestRegion();
        List<double[]> marks =
                Measurements.read(RiverCase.DATA, "water_levels.csv", 3).rows();
        double squares = 0;
        for (double[] mark : marks) {
            double nearest = Double.POSITIVE_INFINITY;
            double error = Double.NaN;
            for (int j = 0; j < river.ny(); j++) {
                for (int i = 0; i < river.nx(); i++) {
                    double dx = grid.x().centre(i) - mark[0];
                    double dy = grid.y().centre(j) - mark[1];
                    if (dx * dx + dy * dy < nearest && river.has(i, j)) {
                        nearest = dx * dx + dy * dy;
                        error = level.at(i, j) - mark[2];
                    }
                }
            }
            squares += error * error;
        }
        return Math.sqrt(squares / marks.size());
    }
}
