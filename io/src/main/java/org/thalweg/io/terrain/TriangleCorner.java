package org.thalweg.io.terrain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.tinfour.common.Circumcircle;
import org.tinfour.common.IQuadEdge;
import org.tinfour.common.Vertex;

/** Where a survey goes on from one corner of a triangle, which shows whether that corner lies on a bank. */
final class TriangleCorner {
    /** Cosines of 30, 45, 60 and 75 degrees. */
    private static final double IN_LINE = 0.87;

    private static final double STRAIGHT_BEHIND = 0.71;
    private static final double BEHIND = 0.5;
    private static final double BESIDE = 0.26;

    /** The share of a side within which soundings count, so that the triangle's other corners do not. */
    private static final double NEAR = 0.75;

    /** Where the bed rises this steeply behind a corner, that is a bank's toe and the triangle is the river's bed. */
    private static final double BANK_SLOPE = 0.02;

    private static final int MOST_NEIGHBOURS = 2000;

    /** A sounding as seen from the corner; (x, y) is its direction. */
    private record Neighbour(double x, double y, double distance, double rise) {
        double cosine(Neighbour other) {
            return x * other.x + y * other.y;
        }
    }

    private final List<Neighbour> neighbours = new ArrayList<>();
    private final Neighbour away;
    private final double near;
    private final double far;

    /** The corner at which a side starts, of the triangle on its left. {@code upwards} is -1 for depths. */
    TriangleCorner(IQuadEdge side, double upwards) {
        Vertex corner = side.getA();
        Circumcircle circle = new Circumcircle();
        circle.compute(corner, side.getB(), side.getForward().getB());
        double radius = circle.getRadius();
        away = new Neighbour((corner.x - circle.getX()) / radius, (corner.y - circle.getY()) / radius, 0, 0);
        near = NEAR * LandTriangles.shortest(side);
        far = NEAR * LandTriangles.longest(side);
        // In a Delaunay triangulation, the points within a circle are joined to its centre through each other.
        Set<Integer> seen = new HashSet<>(Set.of(corner.getIndex()));
        List<IQuadEdge> reached = new ArrayList<>(List.of(side));
        for (int n = 0; n < reached.size() && reached.size() < MOST_NEIGHBOURS; n++) {
            for (IQuadEdge spoke : reached.get(n).pinwheel()) {
                Vertex other = spoke.getB();
                if (other != null && other.getDistance(corner) < far && seen.add(other.getIndex())) {
                    reached.add(spoke.getDual());
                    double distance = other.getDistance(corner);
                    neighbours.add(new Neighbour(
                            (other.x - corner.x) / distance,
                            (other.y - corner.y) / distance,
                            distance,
                            upwards * (other.getZ() - corner.getZ())));
                }
            }
        }
    }

    /**
     * Whether a line of soundings or a dense survey leads away from the triangle's circumcircle. That circle is empty, so
     * between two cross-sections they run along it instead.
     */
    boolean leadsAway() {
        long thirds = neighbours.stream()
                .filter(other -> other.cosine(away) > STRAIGHT_BEHIND)
                .mapToInt(other -> (int) (3 * other.distance() / far))
                .distinct()
                .count();
        // The wider look may take in the end of the next line.
        return (thirds == 3 || onlyBehind(near) || onlyBehind(near / 3)) && !risesTowards(away);
    }

    /** A boat's turn leaves a few soundings beside the end of its line. */
    private boolean onlyBehind(double radius) {
        double behind = 0;
        double beside = 0;
        for (Neighbour other : within(radius)) {
            behind = Math.max(behind, other.cosine(away) > BEHIND ? other.distance() : 0);
            beside = Math.max(beside, other.cosine(away) < BESIDE ? other.distance() : 0);
        }
        return behind > 2 * beside;
    }

    /** Whether a straight line of soundings ends here, in whatever direction. Scattered points seldom look so. */
    boolean endsLine() {
        return endsLine(near) || endsLine(near / 3);
    }

    private boolean endsLine(double radius) {
        List<Neighbour> close = within(radius);
        Neighbour last = close.stream()
                .max(Comparator.comparingDouble(Neighbour::distance))
                .orElse(away);
        List<Neighbour> outer = close.stream()
                .filter(other -> other.distance() > last.distance() / 3)
                .toList();
        return outer.size() > 1
                && outer.stream().allMatch(other -> other.cosine(last) > IN_LINE)
                && !risesTowards(last);
    }

    private List<Neighbour> within(double radius) {
        return neighbours.stream().filter(other -> other.distance() < radius).toList();
    }

    private boolean risesTowards(Neighbour direction) {
        return neighbours.stream()
                        .filter(other -> other.cosine(direction) > BEHIND)
                        .mapToDouble(other -> other.rise() - BANK_SLOPE * other.distance())
                        .sum()
                > 0;
    }
}
