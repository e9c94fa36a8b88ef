package org.thalweg.solver.geometry;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.SetupException;
import org.thalweg.solver.setup.Survey;

/** The faces of an open boundary's line, from bank to bank, before it is known which side the water is on. */
final class BoundaryLine {
    /** A line is extended until it could pass its greatest discharge at this Froude number. */
    private static final double SLUGGISH = 0.1;

    private static final int RIDGE_SAMPLES = 16;

    final String table;
    final int index;
    final String name;
    final Line line;

    private final Ground ground;
    private final List<Crossing> all;
    private final int drawnFirst;
    private final int drawnLast;
    private double discharge;
    private int first;
    private int last;

    /** Takes the faces between the line's own ends, and adds them to those {@code taken}. */
    BoundaryLine(String table, int index, String name, Line line, Ground ground, Set<Long> taken) {
        this.table = table;
        this.index = index;
        this.name = name;
        this.line = line;
        this.ground = ground;
        if (!(line.length() > 0)) {
            throw fault("has both ends at one point. Give a point on each bank.");
        }
        all = Crossing.of(line, ground.grid());
        first = all.size();
        last = -1;
        for (int f = 0; f < all.size(); f++) {
            if (all.get(f).along() >= 0 && all.get(f).along() <= line.length() && isFree(f, taken)) {
                first = Math.min(first, f);
                last = f;
            }
        }
        if (last < 0) {
            double[] x = ground.grid().x().edges();
            double[] y = ground.grid().y().edges();
            throw fault(String.format(
                    Locale.ROOT,
                    "crosses no terrain of its own: it lies outside the terrain (x %.7g to %.7g, y %.7g to %.7g), on"
                            + " nodata, or on another boundary. Draw it across the channel, in the terrain's"
                            + " coordinates.",
                    x[0],
                    x[x.length - 1],
                    y[0],
                    y[y.length - 1]));
        }
        drawnFirst = first;
        drawnLast = last;
        faces().forEach(face -> taken.add(ground.key(face)));
    }

    SetupException fault(String message) {
        return new SetupException(table, index, "the " + table + " \"" + name + "\" " + message);
    }

    private boolean isFree(int f, Set<Long> taken) {
        return f >= 0
                && f < all.size()
                && !Double.isNaN(ground.bed(all.get(f)))
                && !taken.contains(ground.key(all.get(f)));
    }

    List<Crossing> faces() {
        return all.subList(first, last + 1).stream()
                .filter(face -> !Double.isNaN(ground.bed(face)))
                .toList();
    }

    Crossing deepest() {
        return Collections.min(faces(), Comparator.comparingDouble(ground::bed));
    }

    /**
     * Extends the lower end, again and again, until both are well above the water. An end also stops at solid ground,
     * at another boundary, and where the land falls away towards other water.
     */
    void reachBanks(double highestLevel, double greatestDischarge, Set<Long> taken, @Nullable Survey survey) {
        discharge = greatestDischarge;
        double lowest = ground.bed(deepest());
        double dry = highestLevel + 0.5 * (highestLevel - lowest);
        double[] crest = {ground.bed(all.get(first)), ground.bed(all.get(last))};
        for (int end = 0; end < 2 && first < last; end++) {
            double ridge = end == 0 ? ridge(survey, first, first + 1) : ridge(survey, last, last - 1);
            crest[end] = Double.isFinite(ridge) ? Math.max(crest[end], ridge) : crest[end];
        }
        boolean[] open = {true, true};
        while (open[0] || open[1]) {
            int end = open[0] && (!open[1] || crest[0] <= crest[1]) ? 0 : 1;
            int next = end == 0 ? first - 1 : last + 1;
            if (crest[end] >= dry && capacity(crest[end]) >= greatestDischarge) {
                return;
            }
            double ridge =
                    isFree(next, taken) ? ridge(survey, end == 0 ? first : last, next) : Double.POSITIVE_INFINITY;
            open[end] = ridge < Double.POSITIVE_INFINITY;
            if (open[end]) {
                crest[end] = Math.max(crest[end], ridge);
                double bed = ground.bed(all.get(next));
                boolean bank = crest[end] > highestLevel && 5 * capacity(crest[end]) >= greatestDischarge;
                open[end] = !bank || bed >= 0.5 * (crest[end] + lowest);
                crest[end] = Math.max(crest[end], bed);
            }
            if (open[end]) {
                first = Math.min(first, next);
                last = Math.max(last, next);
                taken.add(ground.key(all.get(next)));
            }
        }
    }

    /** The highest ground on the line between two faces, m, which their columns' means may hide. A solid obstacle's is infinite. */
    private double ridge(@Nullable Survey survey, int from, int to) {
        double highest = Double.NEGATIVE_INFINITY;
        Grid grid = ground.grid();
        for (int n = 0; survey != null && n < RIDGE_SAMPLES; n++) {
            double along =
                    all.get(from).along() + (all.get(to).along() - all.get(from).along()) * (n + 0.5) / RIDGE_SAMPLES;
            double x = line.from().x() + (line.to().x() - line.from().x()) * along / line.length();
            double y = line.from().y() + (line.to().y() - line.from().y()) * along / line.length();
            int i = grid.x().cellAt(x);
            int j = grid.y().cellAt(y);
            int across = survey.across(grid, i, j);
            int place = part(grid.y(), j, y, survey.along(grid, i, j)) * across + part(grid.x(), i, x, across);
            double elevation = survey.sample(grid, i, j)[place];
            if (!Double.isNaN(elevation)) {
                highest = Math.max(highest, elevation);
            } else if (!Double.isNaN(survey.at(x, y))) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return highest;
    }

    /** Which of a cell's equal parts holds a position. */
    private static int part(Axis axis, int cell, double position, int parts) {
        return Math.max(0, Math.min(parts - 1, (int) (parts * (position - axis.edges()[cell]) / axis.width(cell))));
    }

    boolean hasFlow() {
        return discharge > 0;
    }

    /** The level at which its greatest discharge would be sluggish, m. */
    double highWater() {
        double lowest = ground.bed(deepest());
        double depth = 1e-3;
        while (capacity(lowest + depth) < discharge) {
            depth *= 1.1;
        }
        return lowest + depth;
    }

    PlacedLine placed(@Nullable BoundaryLine blocked, boolean isDam) {
        double level = highWater();
        List<Crossing> drawn = all.subList(drawnFirst, drawnLast + 1).stream()
                .filter(face -> !Double.isNaN(ground.bed(face)))
                .toList();
        return new PlacedLine(
                table,
                index,
                name,
                line,
                first < drawnFirst ? halfLength(all.get(first)) - all.get(first).along() : 0,
                last > drawnLast ? all.get(last).along() + halfLength(all.get(last)) - line.length() : 0,
                1 - capacity(drawn, level) / capacity(level),
                blocked == null ? null : blocked.name,
                isDam);
    }

    /** Half of the line's length that a face stands for, m. */
    private double halfLength(Crossing face) {
        return 0.5 * face.width(ground.grid()) * face.facing(line);
    }

    private double capacity(double level) {
        return capacity(faces(), level);
    }

    private double capacity(List<Crossing> faces, double level) {
        double sum = 0;
        for (Crossing face : faces) {
            double depth = Math.max(0, level - ground.bed(face));
            sum += SLUGGISH * depth * Math.sqrt(GRAVITY * depth) * face.width(ground.grid()) * face.facing(line);
        }
        return sum;
    }
}
