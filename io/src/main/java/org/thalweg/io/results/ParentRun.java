package org.thalweg.io.results;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.RectangleLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.thalweg.io.InputException;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.ParentFlow;
import org.thalweg.solver.setup.Point;

/** A finished run, as the parent of a window. Internal. */
public final class ParentRun {
    /** A flow changes if what feeds it varies by this share, or its level in the window by this share of the depth. */
    private static final double DISCHARGE_CHANGE = 0.05;

    private static final double LEVEL_CHANGE = 0.03;

    /** The share of a run that it may take to settle. */
    private static final double SETTLING = 0.25;

    /** The water in a window, in SI: its wet area, and its mean depth and speed. */
    public record Water(double area, double depth, double speed) {}

    public final Path folder;
    public final Axis x;
    public final Axis y;

    /** The length of its map's unit, m. */
    public final double unit;

    /** The seconds of its maps. */
    public final double[] times;

    /** Its case, with a comment for each {@code --set}, and where that case's file was; empty if it does not say. */
    public final String caseText;

    public final String caseFile;

    private final List<Line> boundaries = new ArrayList<>();
    private final List<String> boundaryNames;
    private final boolean isFedEvenly;

    /** @throws InputException unless the folder holds a finished run */
    public ParentRun(Path folder) {
        this.folder = folder;
        try (ResultFile maps = open(ResultFiles.MAPS)) {
            x = maps.axis("x");
            y = maps.axis("y");
            times = maps.read("time");
            unit = maps.metresPerUnit();
        }
        JsonObject summary = Summary.read(folder)
                .orElseThrow(() -> new InputException(folder, "its run has not finished. Finish it with --resume."));
        caseText = text(summary, "thalweg_case");
        caseFile = text(summary, "case_file");
        try (ResultFile series = open(ResultFiles.SERIES)) {
            boundaryNames = series.names("boundary");
            for (int n = 0; n < boundaryNames.size(); n++) {
                double[] east = series.read("boundary_x", new int[] {n, 0}, new int[] {1, 2});
                double[] north = series.read("boundary_y", new int[] {n, 0}, new int[] {1, 2});
                boundaries.add(Line.of(unit * east[0], unit * north[0], unit * east[1], unit * north[1]));
            }
            isFedEvenly = isFedEvenly(series);
        }
    }

    private ResultFile open(String name) {
        return ResultFile.open(folder.resolve(name));
    }

    private static String text(JsonObject summary, String key) {
        return summary.get(key) instanceof JsonPrimitive value ? value.getAsString() : "";
    }

    /** Whether the boundaries that only ever let water in do so at a constant rate. */
    private boolean isFedEvenly(ResultFile series) {
        int count = boundaries.size();
        double[] discharges = count == 0 ? new double[0] : series.read("boundary_discharge");
        int records = discharges.length / Math.max(1, count);
        List<DoubleSummaryStatistics> feeding = IntStream.range(0, count)
                .mapToObj(n -> IntStream.range(1, records)
                        .mapToDouble(record -> discharges[record * count + n])
                        .summaryStatistics())
                .filter(range -> range.getCount() > 0 && range.getMin() >= 0)
                .toList();
        return feeding.stream()
                        .mapToDouble(range -> range.getMax() - range.getMin())
                        .sum()
                <= DISCHARGE_CHANGE
                        * feeding.stream()
                                .mapToDouble(DoubleSummaryStatistics::getMax)
                                .sum();
    }

    public double end() {
        return times[times.length - 1];
    }

    /** Its grid, from the south-west corner to the north-east one. */
    public Line box() {
        return Line.of(x.edges()[0], y.edges()[0], x.edges()[x.cells()], y.edges()[y.cells()]);
    }

    public static Line box(Grid grid) {
        return Line.of(
                grid.x().edges()[0],
                grid.y().edges()[0],
                grid.x().edges()[grid.x().cells()],
                grid.y().edges()[grid.y().cells()]);
    }

    /** Whether a window must follow its maps, and not its mean. */
    public boolean isChanging(Line window) {
        DoubleSummaryStatistics depths = new DoubleSummaryStatistics();
        try (ResultFile maps = open(ResultFiles.MAPS)) {
            for (int record = 0; record < times.length; record++) {
                if (times[record] >= SETTLING * end()) {
                    ParentMap map = new ParentMap(maps, record, x, y, window);
                    depths.accept(map.sum(column -> map.depth[column]));
                }
            }
        }
        return !isFedEvenly || depths.getMax() - depths.getMin() > LEVEL_CHANGE * depths.getMax();
    }

    /** The file of its steady flow: the mean, unless it was too short to have one. */
    public Path steadyFile() {
        return folder.resolve(end() > 0 ? ResultFiles.MEAN : ResultFiles.MAPS);
    }

    /** The water of the map that has most of it in a window. */
    public Water water(Line window) {
        Water most = new Water(0, 0, 0);
        try (ResultFile maps = open(ResultFiles.MAPS)) {
            for (int record = 0; record < times.length; record++) {
                ParentMap map = new ParentMap(maps, record, x, y, window);
                double area = map.sum(column -> 1);
                double volume = map.sum(column -> map.depth[column]);
                if (times[record] >= SETTLING * end() && volume > most.area * most.depth) {
                    most = new Water(
                            area, volume / area, map.mean(column -> StrictMath.hypot(map.u[column], map.v[column])));
                }
            }
        }
        return most;
    }

    /** The name of one of its open boundaries that lies inside a window, if any does. */
    public Optional<String> boundaryWithin(Line window) {
        Envelope inner = new Envelope(
                window.from().x(),
                window.to().x(),
                window.from().y(),
                window.to().y());
        inner.expandBy(-x.width(x.cellAt(inner.centre().x)), -y.width(y.cellAt(inner.centre().y)));
        RectangleLineIntersector inside = new RectangleLineIntersector(inner);
        return IntStream.range(0, inner.isNull() ? 0 : boundaries.size())
                .filter(n -> inside.intersects(
                        coordinate(boundaries.get(n).from()),
                        coordinate(boundaries.get(n).to())))
                .mapToObj(boundaryNames::get)
                .findFirst();
    }

    private static Coordinate coordinate(Point point) {
        return new Coordinate(point.x(), point.y());
    }

    /** Whether a side lies on the edge of its grid, where it has no open boundary. */
    public boolean endsAt(WindowEdge edge) {
        Axis axis = edge.runsNorth() ? x : y;
        int cell = edge.inward() > 0 ? 0 : axis.cells() - 1;
        double end = axis.edges()[edge.inward() > 0 ? 0 : axis.cells()];
        Predicate<Point> isThere =
                point -> Math.abs((edge.runsNorth() ? point.x() : point.y()) - end) <= axis.width(cell);
        return edge.inward() * (edge.position() - end) < 0.5 * Math.min(axis.width(cell), edge.cell())
                && boundaries.stream().noneMatch(line -> isThere.test(line.from()) && isThere.test(line.to()));
    }

    /** Its steady flow on each of a window's sides. */
    public List<Outflow.Nested> steady(Grid grid) {
        try (ResultFile file = ResultFile.open(steadyFile())) {
            ParentMap map = new ParentMap(file, file.shape("time")[0] - 1, x, y, box(grid));
            List<WindowEdge> edges = WindowEdge.of(grid);
            List<Point> points =
                    edges.stream().flatMap(edge -> edge.points(0).stream()).toList();
            boolean layered = file.has("z_bounds") && file.shape("u")[1] > 1;
            Iterator<double[]> u = (layered ? map.shear("u", points) : List.<double[]>of()).iterator();
            Iterator<double[]> v = (layered ? map.shear("v", points) : List.<double[]>of()).iterator();
            List<Outflow.Nested> sides = new ArrayList<>();
            for (WindowEdge edge : edges) {
                DoubleStream.Builder shear = DoubleStream.builder();
                for (int n = layered ? edge.points(0).size() : 0; n > 0; n--) {
                    DoubleStream.concat(Arrays.stream(u.next()), Arrays.stream(v.next()))
                            .forEach(shear);
                }
                sides.add(new Outflow.Nested(
                        List.of(edge.flow(map, 0)), shear.build().toArray()));
            }
            return sides;
        }
    }

    /** The same of its maps, from one of them on. */
    public List<Outflow.Nested> changing(Grid grid, int first) {
        List<WindowEdge> edges = WindowEdge.of(grid);
        List<List<ParentFlow>> flows =
                edges.stream().<List<ParentFlow>>map(edge -> new ArrayList<>()).toList();
        try (ResultFile maps = open(ResultFiles.MAPS)) {
            for (int record = first; record < times.length; record++) {
                ParentMap map = new ParentMap(maps, record, x, y, box(grid));
                for (int side = 0; side < edges.size(); side++) {
                    flows.get(side).add(edges.get(side).flow(map, times[record] - times[first]));
                }
            }
        }
        return flows.stream()
                .map(side -> new Outflow.Nested(List.copyOf(side), new double[0]))
                .toList();
    }
}
