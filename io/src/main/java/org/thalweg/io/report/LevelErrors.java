package org.thalweg.io.report;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.io.InputException;

/**
 * Computed less observed levels, m, over the points that have water near them.
 *
 * @param span the first and last second of the state that is compared
 */
record LevelErrors(String file, double[] span, double bias, double rms, List<Comparison> rows) {
    /** Marks are surveyed at the water's edge, which the grid may miss by a few cells. */
    private static final int REACH_CELLS = 10;

    /**
     * @param computed in the nearest wet column; NaN if there is none near
     * @param away the distance to that column's centre, m; zero if the point lies in it
     */
    record Comparison(double x, double y, double observed, double computed, double away) {}

    static LevelErrors of(ObservedLevels observed, State state, MapSampling sampling) {
        Path file = observed.file();
        if (sampling.unit() != 1 && !observed.unitStated()) {
            throw new InputException(
                    file,
                    "the levels have no unit, and the terrain is not in metres. Name it in their"
                            + " heading, as in: x,y,level (ft)");
        }
        List<Comparison> rows = IntStream.range(0, observed.level().length)
                .mapToObj(n -> compare(observed.x()[n], observed.y()[n], observed.level()[n], state, sampling))
                .toList();
        double[] errors = rows.stream()
                .mapToDouble(row -> row.computed - row.observed)
                .filter(error -> !Double.isNaN(error))
                .toArray();
        if (errors.length == 0) {
            throw new InputException(
                    file,
                    "no point lies within " + REACH_CELLS + " cells of the water. Are x and y in"
                            + " the terrain's coordinates, in that order?");
        }
        double sum = 0;
        double squares = 0;
        for (double error : errors) {
            sum += error;
            squares += error * error;
        }
        return new LevelErrors(
                String.valueOf(file.getFileName()),
                state.span(),
                sum / errors.length,
                Math.sqrt(squares / errors.length),
                rows);
    }

    private static Comparison compare(double mapX, double mapY, double observed, State state, MapSampling sampling) {
        double x = mapX * sampling.unit();
        double y = mapY * sampling.unit();
        int i = sampling.x().cellAt(x);
        int j = sampling.y().cellAt(y);
        double level = sampling.contains(x, y) ? state.at("level", i, j) : Double.NaN;
        double away = Double.isNaN(level)
                ? REACH_CELLS * Math.max(sampling.x().width(i), sampling.y().width(j))
                : 0;
        int from = Math.max(0, i - REACH_CELLS);
        int to = Math.min(sampling.x().cells(), i + REACH_CELLS + 1);
        for (int row = Math.max(0, j - REACH_CELLS);
                away > 0 && row <= Math.min(sampling.y().cells() - 1, j + REACH_CELLS);
                row++) {
            double[] levels = state.row("level", row, from, to);
            for (int n = 0; n < levels.length; n++) {
                double distance = Math.hypot(
                        sampling.x().centre(from + n) - x, sampling.y().centre(row) - y);
                if (!Double.isNaN(levels[n]) && distance < away) {
                    away = distance;
                    level = levels[n];
                }
            }
        }
        return new Comparison(mapX, mapY, observed, level, Double.isNaN(level) ? Double.NaN : away);
    }
}
