package org.thalweg.cases.bench;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Triangles whose nodes are the centres of wet columns, in one piece and without holes. Nodes count from zero.
 *
 * @param triangles three nodes each, anticlockwise
 * @param boundary the nodes of the outline, anticlockwise from the westernmost of the southernmost
 */
record TriangleMesh(List<MeshNode> nodes, List<List<Integer>> triangles, List<Integer> boundary) {
    /** The centre of column (i, j). */
    record MeshNode(int i, int j) {}

    /**
     * Halves each square of four wet columns. Puddles and strips under three squares wide are left out. Islands are
     * meshed, as ground that is dry.
     */
    static TriangleMesh of(ColumnMask wet) {
        ColumnMask squares = ColumnMask.of(
                        wet.nx(),
                        wet.ny(),
                        (i, j) -> wet.has(i, j) && wet.has(i + 1, j) && wet.has(i, j + 1) && wet.has(i + 1, j + 1))
                .withoutNarrowParts()
                .largestRegion()
                .withHolesFilled();
        if (squares.count() == 0) {
            throw new BenchmarkException("no water is four columns wide, so there is nothing to mesh.");
        }
        List<MeshNode> nodes = new ArrayList<>();
        int[][] number = new int[wet.ny()][wet.nx()];
        for (int j = 0; j < wet.ny(); j++) {
            for (int i = 0; i < wet.nx(); i++) {
                if (squares.has(i, j) || squares.has(i - 1, j) || squares.has(i, j - 1) || squares.has(i - 1, j - 1)) {
                    number[j][i] = nodes.size();
                    nodes.add(new MeshNode(i, j));
                }
            }
        }
        List<List<Integer>> triangles = new ArrayList<>();
        Map<Integer, Integer> nextOnBoundary = new HashMap<>();
        for (MeshNode node : nodes) {
            int i = node.i();
            int j = node.j();
            if (squares.has(i, j)) {
                int[] corners = {number[j][i], number[j][i + 1], number[j + 1][i + 1], number[j + 1][i]};
                boolean[] outer = {
                    !squares.has(i, j - 1), !squares.has(i + 1, j), !squares.has(i, j + 1), !squares.has(i - 1, j)
                };
                // The diagonal runs into a corner of the outline, since a triangle with two sides on it cannot flow.
                int first = (outer[0] && outer[1]) || (outer[2] && outer[3]) ? 1 : 0;
                triangles.add(List.of(corners[first], corners[first + 1], corners[first + 2]));
                triangles.add(List.of(corners[first], corners[first + 2], corners[(first + 3) % 4]));
                for (int side = 0; side < 4; side++) {
                    if (outer[side]) {
                        nextOnBoundary.put(corners[side], corners[(side + 1) % 4]);
                    }
                }
            }
        }
        List<Integer> boundary = new ArrayList<>();
        for (int node = 0;
                boundary.size() < nextOnBoundary.size();
                node = Objects.requireNonNull(nextOnBoundary.get(node))) {
            boundary.add(node);
        }
        return new TriangleMesh(nodes, triangles, boundary);
    }
}
