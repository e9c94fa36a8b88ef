package org.thalweg.io.results;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Numbers;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Box;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Line;

/** How far the bed of an earlier run has moved, under the grid of a case that takes its water. Internal. */
public final class MovedBed {
    /** m. */
    private static final double NEGLIGIBLE = 1e-3;

    private MovedBed() {}

    /**
     * The first sentences of a warning; empty if the bed is as it was.
     *
     * @param results a run's folder, or its file of maps
     */
    public static Optional<String> under(Grid grid, Path results) {
        try (ResultFile maps =
                ResultFile.open(Files.isRegularFile(results) ? results : results.resolve(ResultFiles.MAPS))) {
            double change = maps.has("bed_change") ? greatestChange(maps, ParentRun.box(grid)) : 0;
            return change < NEGLIGIBLE
                    ? Optional.empty()
                    : Optional.of(
                            "The bed of " + results.normalize() + " has moved by up to "
                                    + Dimension.LENGTH.show(Numbers.round(change, 2))
                                    + " here, and that is not carried over: this case puts that run's flow on its own terrain.");
        }
    }

    private static double greatestChange(ResultFile maps, Line window) {
        Axis x = maps.axis("x");
        Axis y = maps.axis("y");
        Box box = new Box(
                x.cellAt(window.from().x()),
                y.cellAt(window.from().y()),
                x.cellAt(window.to().x()) + 1,
                y.cellAt(window.to().y()) + 1);
        int last = maps.shape("time")[0] - 1;
        return maps.parts("bed_change", last)
                .map(part -> part.within(box))
                .filter(part -> !part.isEmpty())
                .flatMapToDouble(part -> Arrays.stream(maps.read("bed_change", last, part)))
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }
}
