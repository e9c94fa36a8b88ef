package org.thalweg.io.casefile;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.algorithm.MinimumDiameter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.thalweg.io.text.Numbers;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Setup;

/** What the scour at obstacles needs of a case: k-epsilon, layers, and enough cells. */
record LocalScour(Document document, Findings findings) {
    /** Across an obstacle. The validation's coarse pier has so many. */
    private static final int FEWEST_CELLS = 5;

    /** The closure of a case that chooses none. */
    Physics.Turbulence usualClosure(Grid grid) {
        boolean asked = SedimentTable.isIn(document)
                && !grid.layers().depthAveraged()
                && document.table("physics").get("turbulence").isEmpty()
                && document.entries("obstacle").stream()
                        .anyMatch(keys -> keys.get("name").isPresent());
        if (!asked) {
            return Physics.DEFAULT.turbulence();
        }
        findings.note("The case has sediment and a named obstacle, so its closure is k-epsilon, which meets the scour"
                + " measured at piers. physics.turbulence chooses another.");
        return Physics.Turbulence.K_EPSILON;
    }

    /** For a case with sediment. */
    void warn(Setup setup, List<ObstacleOutline> outlines) {
        if (document.entries("obstacle").isEmpty()) {
            return;
        }
        if (setup.grid().layers().depthAveraged()) {
            findings.warn("One layer has no downflow before an obstacle, so the scour there will be far too shallow."
                    + " Give grid.dz, or zoom in on the obstacle.");
        } else if (setup.physics().turbulence() != Physics.Turbulence.K_EPSILON) {
            findings.warn(
                    "The scour at obstacles will be too shallow: a large-eddy simulation digs about half of what was"
                            + " measured at a pier. Set physics.turbulence to \"k-epsilon\".");
        }
        List<String> coarse = outlines.stream()
                .filter(outline -> cellsAcross(outline, setup.grid()) < FEWEST_CELLS - 0.1)
                .map(outline -> setup.bodies().get(outline.body()).name())
                .distinct()
                .toList();
        if (!coarse.isEmpty()) {
            findings.warn("Under " + FEWEST_CELLS + " cells lie across " + Numbers.quoteAll(coarse)
                    + ", which is too few for the scour there. Zoom in, with 8 cells across.");
        }
    }

    private static double cellsAcross(ObstacleOutline outline, Grid grid) {
        Coordinate[] corners = outline.corners().stream()
                .map(corner -> new Coordinate(corner.x(), corner.y()))
                .toArray(Coordinate[]::new);
        Point middle = new Point(
                Arrays.stream(corners).mapToDouble(Coordinate::getX).average().orElseThrow(),
                Arrays.stream(corners).mapToDouble(Coordinate::getY).average().orElseThrow());
        int i = grid.x().cellAt(middle.x());
        int j = grid.y().cellAt(middle.y());
        return new MinimumDiameter(new GeometryFactory().createMultiPointFromCoords(corners)).getLength()
                / Math.max(grid.x().width(i), grid.y().width(j));
    }
}
