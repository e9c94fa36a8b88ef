package org.thalweg.cases.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.thalweg.cases.bench.TriangleMesh.MeshNode;

class TriangleMeshTest {
    /** An L of 10 x 10 squares less 5 x 5, with a thin creek and a pond. */
    private static final TriangleMesh BEND = TriangleMesh.of(ColumnMask.of(20, 11, (i, j) -> {
        boolean river = i <= 10 && (i >= 5 || j <= 5);
        boolean creek = i > 10 && i < 16 && j < 2;
        boolean pond = i >= 16 && j < 4;
        return river || creek || pond;
    }));

    /** Positive if the nodes go anticlockwise. */
    private static double area(TriangleMesh mesh, List<Integer> polygon) {
        double twice = 0;
        for (int n = 0; n < polygon.size(); n++) {
            MeshNode from = mesh.nodes().get(polygon.get(n));
            MeshNode to = mesh.nodes().get(polygon.get((n + 1) % polygon.size()));
            twice += from.i() * to.j() - to.i() * from.j();
        }
        return twice / 2;
    }

    @Test
    void anticlockwiseTrianglesFillTheOutline() {
        BEND.triangles().forEach(triangle -> assertEquals(0.5, area(BEND, triangle)));
        assertEquals(0.5 * BEND.triangles().size(), area(BEND, BEND.boundary()));
        assertEquals(new MeshNode(0, 0), BEND.nodes().get(BEND.boundary().get(0)));
    }

    @Test
    void creeksAndPondsAreLeftOut() {
        assertTrue(BEND.nodes().stream().allMatch(node -> node.i() <= 10));
    }

    @Test
    void anIslandIsMeshed() {
        TriangleMesh mesh = TriangleMesh.of(ColumnMask.of(11, 11, (i, j) -> i != 5 || j != 5));
        assertEquals(121, mesh.nodes().size());
        assertEquals(200, mesh.triangles().size());
        assertEquals(40, mesh.boundary().size());
    }

    @Test
    void everyTriangleHasANodeInside() {
        BEND.triangles().forEach(triangle -> assertFalse(BEND.boundary().containsAll(triangle), triangle.toString()));
    }

    @Test
    void aTrickleIsRefused() {
        assertThrows(BenchmarkException.class, () -> TriangleMesh.of(ColumnMask.of(10, 10, (i, j) -> j < 3)));
    }
}
