package org.thalweg.io.plan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.thalweg.solver.setup.Point;

/**
 * Finds what dams the channel. A survey from the air shows a bridge or a road over a culvert as solid ground. The mark of one is a
 * deep pond that lies close beside much lower ground, to which it drains. A natural pool has a long, gentle riffle below it.
 */
record Embankments(CoarseTerrain terrain, Drainage drainage) {
    /** The widest embankment from toe to toe: in its heights, or on a coarse grid in columns. */
    private static final double HEIGHTS = 20;

    private static final double COLUMNS = 4;

    /** The columns of the way below a pond that are looked at. */
    private static final int BELOW = 500;

    /** Its height is the less of the pond's depth and the fall behind it, m. */
    record Embankment(Point above, Point below, double height, double crest) {
        Point place() {
            return new Point((above.x() + below.x()) / 2, (above.y() + below.y()) / 2);
        }

        double width() {
            return Math.hypot(above.x() - below.x(), above.y() - below.y());
        }
    }

    /** Whether banks stand well above its crest on both sides, within a river's or an embankment's width, as they do at a sill or a weir. */
    boolean isWithinBanks(Embankment dam, double riverWidth) {
        double flow = Math.atan2(
                dam.below().y() - dam.above().y(), dam.below().x() - dam.above().x());
        return IntStream.of(-1, 1)
                .allMatch(side -> IntStream.range(0, 5 * 50)
                        .map(n -> {
                            // Five rays, from 45 to 135 degrees off the flow, since a sill may lie askew.
                            double angle = flow + side * (2 + n % 5) * Math.PI / 8;
                            double distance = Math.max(riverWidth, HEIGHTS * dam.height()) * (n + 1) / (5 * 50);
                            return terrain.columnAt(
                                    dam.place().x() + distance * Math.cos(angle),
                                    dam.place().y() + distance * Math.sin(angle));
                        })
                        .anyMatch(column -> column >= 0 && terrain.bed(column) > dam.crest() + dam.height() / 2));
    }

    /** Those of at least some height on the way down from a column, the highest first. */
    List<Embankment> below(int column, double least) {
        int[] way = drainage.way(column);
        List<Embankment> found = new ArrayList<>();
        for (int first = 0, end = 0; first < way.length; first = end) {
            double level = drainage.spill(way[first]);
            do {
                end++;
            } while (end < way.length && drainage.spill(way[end]) == level);
            int[] lower = Arrays.stream(way, end, Math.min(way.length, end + BELOW))
                    .filter(at -> drainage.spill(at) <= level - least)
                    .toArray();
            if (lower.length > 0) {
                between(deepPart(Arrays.copyOfRange(way, first, end), level, least), level, lower)
                        .ifPresent(found::add);
            }
        }
        found.sort(Comparator.comparingDouble(Embankment::height).reversed());
        return found;
    }

    /** The columns of a pond that are at least so deep. */
    private List<Integer> deepPart(int[] seeds, double level, double least) {
        List<Integer> deep = new ArrayList<>();
        Set<Integer> seen = new HashSet<>();
        ArrayDeque<Integer> front =
                new ArrayDeque<>(Arrays.stream(seeds).boxed().toList());
        while (!front.isEmpty()) {
            int column = front.remove();
            if (column >= 0 && drainage.spill(column) == level && terrain.bed(column) < level && seen.add(column)) {
                if (terrain.bed(column) <= level - least) {
                    deep.add(column);
                }
                IntStream.range(0, CoarseTerrain.SIDES / 2).forEach(side -> front.add(terrain.neighbour(column, side)));
            }
        }
        return deep;
    }

    /** The pair of a pond's column and a lower one that has the most height for its width. */
    private Optional<Embankment> between(List<Integer> pond, double level, int[] lower) {
        Embankment best = null;
        for (int above : pond) {
            for (int below : lower) {
                double height = level - Math.max(terrain.bed(above), drainage.spill(below));
                double width = terrain.distance(above, below);
                boolean narrow = width <= Math.max(HEIGHTS * height, COLUMNS * Math.sqrt(terrain.area(above)));
                if (narrow
                        && (best == null
                                || height - width / HEIGHTS / 4 > best.height() - best.width() / HEIGHTS / 4)) {
                    best = new Embankment(terrain.centre(above), terrain.centre(below), height, level);
                }
            }
        }
        return Optional.ofNullable(best);
    }
}
