package org.thalweg.io.casefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;

/**
 * What one shape covers of one column.
 *
 * @param size see {@link Earthwork#size}
 * @param hair by which the outline and the axis are shifted
 * @param outline the sides of its area that pass through the column
 * @param axis the pieces of its axis that do
 */
record Footprint(
        Earthwork work,
        double size,
        IndexedPointInAreaLocator area,
        Coordinate hair,
        List<LineSegment> outline,
        List<LineSegment> axis) {
    /** Lines are shifted by this share of a cell, so that one along the faces takes one row of cells and not two. */
    private static final double HAIR = 1e-6;

    /** By the column's number. */
    static Map<Integer, Footprint> of(Earthwork work, Grid grid) {
        IndexedPointInAreaLocator area = new IndexedPointInAreaLocator(work.area());
        double size = work.size();
        Coordinate hair = new Coordinate(
                HAIR * grid.x().width(0), Math.E * HAIR * grid.y().width(0));
        Map<Integer, Footprint> columns = new HashMap<>();
        for (boolean isAxis : new boolean[] {false, true}) {
            for (LineSegment side : sides(isAxis ? work.axis() : work.area().getBoundary(), hair)) {
                walk(side, grid, (column, middle) -> {
                    Footprint footprint = columns.computeIfAbsent(
                            column,
                            none -> new Footprint(work, size, area, hair, new ArrayList<>(), new ArrayList<>()));
                    (isAxis ? footprint.axis : footprint.outline).add(side);
                });
            }
        }
        if (!work.area().isEmpty()) {
            Footprint whole = new Footprint(work, size, area, hair, List.of(), List.of());
            Shapes.cover(grid, work.area(), column -> columns.putIfAbsent(column, whole));
        }
        return columns;
    }

    private static List<LineSegment> sides(Geometry lines, Coordinate hair) {
        List<LineSegment> sides = new ArrayList<>();
        for (int part = 0; part < lines.getNumGeometries(); part++) {
            Coordinate[] at = lines.getGeometryN(part).getCoordinates();
            for (int n = 1; n < at.length; n++) {
                if (!at[n].equals2D(at[n - 1])) {
                    sides.add(new LineSegment(
                            at[n - 1].x + hair.x, at[n - 1].y + hair.y, at[n].x + hair.x, at[n].y + hair.y));
                }
            }
        }
        return sides;
    }

    /** Visits each cell that a segment passes through, with the middle of its way there. Each shares a side with the last. */
    private static void walk(LineSegment side, Grid cells, BiConsumer<Integer, Coordinate> visitor) {
        double[] x = crossings(cells.x(), side.p0.x, side.p1.x);
        double[] y = crossings(cells.y(), side.p0.y, side.p1.y);
        double[] shares = Arrays.copyOf(x, x.length + y.length + 2);
        System.arraycopy(y, 0, shares, x.length, y.length);
        shares[shares.length - 1] = 1;
        Arrays.sort(shares);
        for (int n = 1; n < shares.length; n++) {
            Coordinate middle = side.pointAlong((shares[n - 1] + shares[n]) / 2);
            if (Site.within(cells.x(), middle.x) && Site.within(cells.y(), middle.y)) {
                visitor.accept(
                        cells.y().cellAt(middle.y) * cells.x().cells()
                                + cells.x().cellAt(middle.x),
                        middle);
            }
        }
    }

    /** The shares of the way from one position to another at which it crosses an edge. */
    private static double[] crossings(Axis axis, double from, double to) {
        double low = Math.min(from, to);
        double high = Math.max(from, to);
        int first = axis.cellAt(low);
        double[] shares = new double[axis.cellAt(high) - first + 2];
        int count = 0;
        for (int n = 0; n < shares.length; n++) {
            double edge = axis.edges()[first + n];
            if (edge > low && edge < high) {
                shares[count++] = (edge - from) / (to - from);
            }
        }
        return Arrays.copyOf(shares, count);
    }

    /** Whether it is less than about half as wide as the column of these sub-cells. */
    boolean isNarrowerThan(Grid cells) {
        return size
                < Math.max(
                        cells.x().cells() * cells.x().width(0),
                        cells.y().cells() * cells.y().width(0));
    }

    boolean isOutlined() {
        return !outline.isEmpty() || !axis.isEmpty();
    }

    /** The column's sub-cells whose centres it holds, and all along its axis, or else its outline, where it is too thin for those to join up. A dome takes all that it touches. */
    BitSet covered(Grid cells) {
        int across = cells.x().cells();
        BitSet covered = new BitSet();
        if (!isOutlined()) {
            covered.set(0, across * cells.y().cells());
            return covered;
        }
        BitSet crossed = new BitSet();
        outline.forEach(side -> walk(side, cells, (cell, middle) -> crossed.set(cell)));
        if (work.kind() == Earthwork.Kind.DOME) {
            covered.or(crossed);
        }
        boolean inside = false;
        for (int n = 0; n < across * cells.y().cells(); n++) {
            // Between two crossings of the outline, a row lies on one side of it.
            if (n % across == 0 || crossed.get(n) || crossed.get(n - 1)) {
                inside = holds(cells.x().centre(n % across), cells.y().centre(n / across));
            }
            covered.set(n, inside || covered.get(n));
        }
        boolean hasAxis = !work.axis().isEmpty();
        for (LineSegment side : hasAxis ? axis : outline) {
            double length = side.getLength();
            double normalX = (side.p0.y - side.p1.y) / length;
            double normalY = (side.p1.x - side.p0.x) / length;
            // A strip of this width holds the centres of a chain of sub-cells that share sides.
            double width = Math.abs(normalX) * cells.x().width(0)
                    + Math.abs(normalY) * cells.y().width(0);
            double reach = (hasAxis ? 0.5 : 1) * width * (1 - 1e-3);
            walk(side, cells, (cell, middle) -> {
                double x = middle.x - hair.x;
                double y = middle.y - hair.y;
                if (!holds(x + reach * normalX, y + reach * normalY)
                        && !holds(x - reach * normalX, y - reach * normalY)) {
                    covered.set(cell);
                }
            });
        }
        return covered;
    }

    private boolean holds(double x, double y) {
        return !work.area().isEmpty() && area.locate(new Coordinate(x, y)) != Location.EXTERIOR;
    }
}
