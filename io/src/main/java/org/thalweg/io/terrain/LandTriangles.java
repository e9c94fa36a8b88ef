package org.thalweg.io.terrain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tinfour.common.IQuadEdge;
import org.tinfour.common.SimpleTriangle;
import org.tinfour.common.Vertex;
import org.tinfour.standard.IncrementalTin;

/**
 * Finds the triangles that join bank to bank over land, as inside a bend. No length tells them from those between two
 * cross-sections, which are as long. What does is where the survey goes on from their corners: see {@link TriangleCorner}.
 *
 * <p>Land borders on ground that is solid already, or else lies between the ends of too many lines to be chance. It never parts the survey
 * in two. A triangle is named by any of its sides, which has it on its left.
 */
final class LandTriangles {
    private static final int SMALLEST_ISLAND = 3;

    private final double gap;
    private final double upwards;
    private final BitSet land = new BitSet();

    /** {@code gap} is the longest side that is bridged anywhere. */
    LandTriangles(IncrementalTin tin, double gap, boolean depths) {
        this.gap = gap;
        upwards = depths ? -1 : 1;
        BitSet seen = new BitSet();
        List<IQuadEdge> found = new ArrayList<>();
        for (SimpleTriangle triangle : tin.triangles()) {
            IQuadEdge side = triangle.getEdgeA();
            if (!solid(side)
                    && (exposed(side) || sides(side).stream().allMatch(LandTriangles::startsAmongCloserPoints))) {
                List<IQuadEdge> patch = patch(side, seen);
                if (patch.stream().anyMatch(this::exposed)
                        || patch.stream()
                                        .filter(each -> atAllCorners(each, TriangleCorner::endsLine))
                                        .count()
                                >= SMALLEST_ISLAND) {
                    found.addAll(patch);
                }
            }
        }
        found.forEach(triangle -> mark(land, triangle, true));
        List<IQuadEdge> fans = found.stream()
                .flatMap(triangle -> sides(triangle).stream())
                .flatMap(side -> strayFans(side).stream())
                .toList();
        fans.forEach(triangle -> mark(land, triangle, true));
        found.addAll(fans);
        if (!found.isEmpty()) {
            rejoin(tin, found);
        }
    }

    /**
     * The triangles from bank to bank that share sides with one, if it is such itself. In a narrow neck the lines run along
     * the circles too, as they do beside a wide step within a cross-section, so their mere ends count only next to land.
     */
    private List<IQuadEdge> patch(IQuadEdge seed, BitSet seen) {
        List<IQuadEdge> patch = new ArrayList<>();
        if (seen.get(seed.getIndex()) || !atAllCorners(seed, TriangleCorner::leadsAway)) {
            return patch;
        }
        Deque<IQuadEdge> open = new ArrayDeque<>(List.of(seed));
        while (!open.isEmpty()) {
            IQuadEdge side = open.remove();
            if (!seen.get(side.getIndex()) && !solid(side)) {
                mark(seen, side, true);
                if (atAllCorners(side, corner -> corner.leadsAway() || corner.endsLine())) {
                    patch.add(side);
                    sides(side).forEach(next -> open.add(next.getDual()));
                }
            }
        }
        return patch;
    }

    private boolean atAllCorners(IQuadEdge triangle, Predicate<TriangleCorner> test) {
        return sides(triangle).stream().allMatch(side -> test.test(new TriangleCorner(side, upwards)));
    }

    private boolean exposed(IQuadEdge triangle) {
        return sides(triangle).stream().anyMatch(side -> solid(side.getDual()));
    }

    /** A quick test that spares nearly all triangles within a survey the search around their corners. */
    private static boolean startsAmongCloserPoints(IQuadEdge side) {
        return shortestSpoke(side).getLength() < shortest(side) / 2;
    }

    private static IQuadEdge shortestSpoke(IQuadEdge side) {
        IQuadEdge shortest = side;
        for (IQuadEdge spoke : side.pinwheel()) {
            shortest = spoke.getB() != null && spoke.getLength() < shortest.getLength() ? spoke : shortest;
        }
        return shortest;
    }

    /**
     * The triangles around the start of a side that solid ground parts from the corner's own line. They fan out to another
     * arm of the river, as from the last cross-section of a hairpin to the first.
     */
    private List<IQuadEdge> strayFans(IQuadEdge side) {
        // The library's pinwheel does not promise to begin with its own edge.
        List<IQuadEdge> around = new ArrayList<>(List.of(shortestSpoke(side)));
        for (IQuadEdge spoke = around.get(0).getDualFromReverse();
                spoke.getIndex() != around.get(0).getIndex();
                spoke = spoke.getDualFromReverse()) {
            around.add(spoke);
        }
        List<Boolean> closed = around.stream()
                .map(spoke -> solid(spoke) || land.get(spoke.getIndex()))
                .toList();
        return IntStream.range(closed.indexOf(true), closed.lastIndexOf(true))
                .filter(n -> !closed.get(n))
                .mapToObj(around::get)
                .toList();
    }

    boolean holds(SimpleTriangle triangle) {
        return land.get(triangle.getEdgeA().getIndex());
    }

    boolean any() {
        return !land.isEmpty();
    }

    private static List<IQuadEdge> sides(IQuadEdge side) {
        return List.of(side, side.getForward(), side.getReverse());
    }

    private static void mark(BitSet set, IQuadEdge side, boolean value) {
        sides(side).forEach(each -> set.set(each.getIndex(), value));
    }

    static double longest(IQuadEdge side) {
        return Math.max(
                side.getLength(),
                Math.max(side.getForward().getLength(), side.getReverse().getLength()));
    }

    static double shortest(IQuadEdge side) {
        return Math.min(
                side.getLength(),
                Math.min(side.getForward().getLength(), side.getReverse().getLength()));
    }

    /** Outside the hull, the library's triangles lack a corner. */
    private boolean solid(IQuadEdge side) {
        return side.getA() == null || side.getB() == null || side.getForward().getB() == null || longest(side) > gap;
    }

    /** Gives back the triangles between parts of the survey that nothing else joins: the river must pass there. */
    private void rejoin(IncrementalTin tin, List<IQuadEdge> found) {
        int count = tin.getVertices().stream().mapToInt(Vertex::getIndex).max().orElseThrow() + 1;
        int[] parents = IntStream.range(0, count).toArray();
        for (SimpleTriangle triangle : tin.triangles()) {
            if (!holds(triangle) && !solid(triangle.getEdgeA())) {
                sides(triangle.getEdgeA())
                        .forEach(side -> parents[part(parents, side.getA())] = part(parents, side.getB()));
            }
        }
        for (IQuadEdge triangle : found) {
            if (sides(triangle).stream().anyMatch(side -> part(parents, side.getA()) != part(parents, side.getB()))) {
                mark(land, triangle, false);
            }
        }
    }

    private static int part(int[] parents, Vertex vertex) {
        int n = vertex.getIndex();
        while (parents[n] != n) {
            parents[n] = parents[parents[n]];
            n = parents[n];
        }
        return n;
    }
}
