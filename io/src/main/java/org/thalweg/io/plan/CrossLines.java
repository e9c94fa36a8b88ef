package org.thalweg.io.plan;

import java.util.List;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Point;

/** Lays lines across a river of a known width and depth. */
record CrossLines(CoarseTerrain terrain, Reach reach, double width, double depth) {
    /** How far a boundary keeps from the end of the data, in widths, so that a slanting edge does not cut it. */
    private static final double MARGIN = 0.5;

    /**
     * A line from the right bank to the left, so that the flow across it is positive. It is square to the long axis of the water around a station.
     *
     * @param towards 1 to move it down to near the end of the data, -1 to move it up, 0 to leave it
     */
    Line line(double station, int towards) {
        int home = reach.columnAt(station);
        double level = reach.floor(station) + depth;
        List<Point> water = terrain.columns()
                .filter(column ->
                        column == home || (terrain.bed(column) < level && terrain.distance(home, column) < 2 * width))
                .mapToObj(terrain::centre)
                .toList();
        double x = water.stream().mapToDouble(Point::x).average().orElseThrow();
        double y = water.stream().mapToDouble(Point::y).average().orElseThrow();
        double axis = 0.5
                * Math.atan2(
                        water.stream()
                                .mapToDouble(at -> 2 * (at.x() - x) * (at.y() - y))
                                .sum(),
                        water.stream()
                                .mapToDouble(at -> (at.x() - x) * (at.x() - x) - (at.y() - y) * (at.y() - y))
                                .sum());
        Point up = terrain.centre(reach.columnAt(station + width));
        Point down = terrain.centre(reach.columnAt(station - width));
        axis += Math.cos(axis) * (down.x() - up.x()) + Math.sin(axis) * (down.y() - up.y()) < 0 ? Math.PI : 0;
        double bank = level + depth;
        int central = terrain.columnAt(x, y);
        Point middle = central >= 0 && terrain.bed(central) < level ? new Point(x, y) : terrain.centre(home);
        if (towards != 0) {
            double outwards = towards > 0 ? axis : axis + Math.PI;
            middle = moved(middle, outwards, Math.max(0, room(middle, outwards, level) - MARGIN * width));
        }
        double beyond = Math.sqrt(terrain.area(home)) + width / 20;
        double left = axis + Math.PI / 2;
        double right = axis - Math.PI / 2;
        return new Line(
                moved(middle, right, room(middle, right, bank) + beyond),
                moved(middle, left, room(middle, left, bank) + beyond));
    }

    /** The distance in a direction to ground above a height, or to the data's edge; two widths at most. */
    private double room(Point from, double angle, double height) {
        double step = Math.sqrt(terrain.area(reach.columnAt(0))) / 2;
        for (double distance = step; distance < 2 * width; distance += step) {
            Point at = moved(from, angle, distance);
            int column = terrain.columnAt(at.x(), at.y());
            if (column < 0 || terrain.bed(column) >= height) {
                return distance;
            }
        }
        return 2 * width;
    }

    private static Point moved(Point from, double angle, double distance) {
        return new Point(from.x() + distance * Math.cos(angle), from.y() + distance * Math.sin(angle));
    }
}
