package org.thalweg.io.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Point;

/** Finds where the terrain has no data although water should flow there. Such ground is solid. */
record Voids(CoarseTerrain terrain) {
    /** A bank falls towards a void by at least this slope, and the far bank lies within so many columns. */
    private static final double BANK = 0.02;

    private static final int WIDEST = 500;

    /** So many metres without data, out of so many, and the middle of them. */
    record Gap(Point place, double missing, double length) {}

    /** The part of a line that has data on both sides of it and none of its own, if that is wider than a column. */
    Optional<Gap> on(Line line, double cell) {
        int count = (int) Math.min(1e6, Math.ceil(8 * line.length() / cell));
        List<Point> points = IntStream.range(0, count)
                .mapToObj(n -> new Point(
                        line.from().x() + (line.to().x() - line.from().x()) * (n + 0.5) / count,
                        line.from().y() + (line.to().y() - line.from().y()) * (n + 0.5) / count))
                .toList();
        // A line along the faces, or the grid's edge, has data if either side has.
        int[] known = IntStream.range(0, count)
                .filter(n -> IntStream.range(0, 4)
                        .anyMatch(corner -> terrain.columnAt(
                                        points.get(n).x() + (corner % 2 - 0.5) * 1e-3 * cell,
                                        points.get(n).y() + (corner < 2 ? -0.5 : 0.5) * 1e-3 * cell)
                                >= 0))
                .toArray();
        int[] gaps = IntStream.range(1, known.length)
                .filter(n -> (known[n] - known[n - 1] - 1) * line.length() / count > 1.5 * cell)
                .flatMap(n -> IntStream.range(known[n - 1] + 1, known[n]))
                .toArray();
        return gaps.length == 0
                ? Optional.empty()
                : Optional.of(
                        new Gap(points.get(gaps[gaps.length / 2]), gaps.length * line.length() / count, line.length()));
    }

    /** The part of the water's way that runs along the edge of a void into which both banks fall. */
    Optional<Gap> along(int[] way) {
        int[] hugging = Arrays.stream(way)
                .filter(column -> IntStream.range(0, CoarseTerrain.SIDES / 2).anyMatch(side -> isChannel(column, side)))
                .toArray();
        double size = Math.sqrt(terrain.area(way[0]));
        return hugging.length < Math.max(10, way.length / 10)
                ? Optional.empty()
                : Optional.of(
                        new Gap(terrain.centre(hugging[hugging.length / 2]), hugging.length * size, way.length * size));
    }

    private boolean isChannel(int column, int side) {
        int far = terrain.neighbour(column, side) < 0 ? terrain.beyond(column, side, WIDEST) : -1;
        return far >= 0 && rises(column, (side + 2) % 4) && rises(far, side);
    }

    private boolean rises(int column, int side) {
        int next = terrain.neighbour(column, side);
        return next >= 0 && terrain.bed(next) - terrain.bed(column) > BANK * terrain.distance(column, next);
    }
}
