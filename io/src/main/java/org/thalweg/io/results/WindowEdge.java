package org.thalweg.io.results;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.ParentFlow;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Raster;

/** One side of a window's grid. Internal. */
public record WindowEdge(String name, Grid grid, boolean runsNorth, int inward) {
    public static List<WindowEdge> of(Grid grid) {
        return List.of(
                new WindowEdge("west", grid, true, 1),
                new WindowEdge("east", grid, true, -1),
                new WindowEdge("south", grid, false, 1),
                new WindowEdge("north", grid, false, -1));
    }

    private Axis along() {
        return runsNorth ? grid.y() : grid.x();
    }

    private Axis across() {
        return runsNorth ? grid.x() : grid.y();
    }

    /** Its x if it runs north, and otherwise its y, m. */
    double position() {
        return across().edges()[inward > 0 ? 0 : across().cells()];
    }

    /** The first column inside it, in the direction across. */
    private int first() {
        return inward > 0 ? 0 : across().cells() - 1;
    }

    /** That column's size across it, m. */
    double cell() {
        return across().width(first());
    }

    private Point point(double along, double cellsInside) {
        double across = position() + inward * cellsInside * cell();
        return runsNorth ? new Point(across, along) : new Point(along, across);
    }

    public Line line() {
        return new Line(point(along().edges()[0], 0), point(along().edges()[along().cells()], 0));
    }

    /** A point for each column along it, so many cells inside. */
    List<Point> points(double cellsInside) {
        return IntStream.range(0, along().cells())
                .mapToObj(n -> point(along().centre(n), cellsInside))
                .toList();
    }

    /** Whether any of a side's water stands beside ground that is not solid. */
    public boolean isWet(Outflow.Nested side, Raster bed) {
        return IntStream.range(0, along().cells())
                .filter(n -> !Double.isNaN(runsNorth ? bed.at(first(), n) : bed.at(n, first())))
                .anyMatch(n -> side.flows().stream().anyMatch(flow -> Double.isFinite(flow.level()[n])));
    }

    ParentFlow flow(ParentMap map, double time) {
        List<Point> on = points(0);
        List<Point> outside = points(-0.5);
        List<Point> inside = points(0.5);
        double[] entering = IntStream.range(0, on.size())
                .mapToDouble(n -> inward * along().width(n) * map.discharge(runsNorth ? map.u : map.v, on.get(n)))
                .toArray();
        return new ParentFlow(
                time,
                IntStream.range(0, on.size())
                        .mapToDouble(n -> map.level(outside.get(n), inside.get(n)))
                        .toArray(),
                on.stream().mapToDouble(at -> map.velocity(map.u, at)).toArray(),
                on.stream().mapToDouble(at -> map.velocity(map.v, at)).toArray(),
                Arrays.stream(entering).map(flow -> Math.max(0, flow)).sum(),
                Arrays.stream(entering).map(flow -> Math.max(0, -flow)).sum());
    }
}
