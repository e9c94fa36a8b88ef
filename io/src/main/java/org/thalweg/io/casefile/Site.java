package org.thalweg.io.casefile;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.thalweg.io.InputException;
import org.thalweg.io.crs.Crs;
import org.thalweg.io.terrain.Frame;
import org.thalweg.io.terrain.MapRaster;
import org.thalweg.io.terrain.RasterFile;
import org.thalweg.io.terrain.Resampler;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Numbers;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Raster;

/** The terrain on the grid. It puts a case's points, lines and rasters there too. */
record Site(Grid grid, Raster.Values bed, Frame frame, Crs crs, double metresPerHeight) {
    private static final Range COORDINATE = new Range(Dimension.NONE, -1e9, 1e9);

    static Site read(Document document, List<String> notes) {
        Terrain terrain = Terrain.read(document.table("terrain"), notes);
        Grid grid = GridTable.read(document.table("grid"), terrain, notes);
        Raster.Values bed = Resampler.onto(
                grid,
                terrain.raster(),
                terrain.crs().metresPerUnit(),
                terrain.metresPerHeight(),
                Resampler.Kind.SURFACE);
        if (Arrays.stream(bed.values()).allMatch(Double::isNaN)) {
            throw document.table("grid")
                    .origin()
                    .fault("no cell of the grid is half covered by the terrain's data. Use a smaller dx.");
        }
        return new Site(grid, bed, terrain.frame(), terrain.crs(), terrain.metresPerHeight());
    }

    /** A point on the terrain's data; {@code what} names it in messages. */
    Point point(Value value, String what) {
        Point given = position(value);
        Point point = new Point(
                ontoEdge(grid.x(), frame.east(), given.x(), given.x()).applyAsDouble(given.x()),
                ontoEdge(grid.y(), frame.north(), given.y(), given.y()).applyAsDouble(given.y()));
        checkOnData(value, what, new Line(point, point));
        return point;
    }

    /** A line that crosses the terrain's data, or runs along its edge. */
    Line line(Value value, String what) {
        List<Value> ends = value.list(2, 2, "two points, as [[x1, y1], [x2, y2]]");
        if (!ends.get(0).isList()) {
            throw value.isNot("two points, as [[x1, y1], [x2, y2]]");
        }
        Point from = position(ends.get(0));
        Point to = position(ends.get(1));
        DoubleUnaryOperator x = ontoEdge(grid.x(), frame.east(), from.x(), to.x());
        DoubleUnaryOperator y = ontoEdge(grid.y(), frame.north(), from.y(), to.y());
        Line line = Line.of(
                x.applyAsDouble(from.x()), y.applyAsDouble(from.y()), x.applyAsDouble(to.x()), y.applyAsDouble(to.y()));
        checkOnData(value, what, line);
        if (line.length() == 0) {
            throw value.fault(what + " has no length. Give a point on each bank.");
        }
        return line;
    }

    private Point position(Value value) {
        List<Value> pair = value.list(2, 2, "a point, as [x, y]");
        return new Point(
                pair.get(0).number(COORDINATE) * crs.metresPerUnit(),
                pair.get(1).number(COORDINATE) * crs.metresPerUnit());
    }

    /** The grid's far edge may miss the terrain's, and typed coordinates either edge, by up to half a cell. */
    private DoubleUnaryOperator ontoEdge(Axis axis, double terrainEnd, double a, double b) {
        double start = axis.edges()[0];
        double end = axis.edges()[axis.cells()];
        double edge = terrainEnd * crs.metresPerUnit();
        double low = Math.min(a, b);
        double high = Math.max(a, b);
        if (high <= start && low >= start - axis.width(0) / 2) {
            return position -> start;
        }
        double width = axis.width(axis.cells() - 1);
        return low >= Math.min(end, edge - 1e-3 * width) && high <= edge + width / 2
                ? position -> end
                : position -> position;
    }

    private void checkOnData(Value value, String what, Line line) {
        List<Point> inside = walk(line);
        if (inside.isEmpty()) {
            throw value.fault(what + " lies outside the terrain (" + extent(frame) + "). Are its coordinates in "
                    + crs.label() + ", with x first?");
        }
        if (inside.stream().allMatch(point -> Double.isNaN(bedNear(point)))) {
            throw value.fault(what + " lies where the terrain has no data, which is solid. Move it into the channel.");
        }
    }

    /** The lowest bed beneath a line that crosses the data. */
    double lowestBed(Line line) {
        return walk(line).stream()
                .mapToDouble(this::bedNear)
                .filter(Double::isFinite)
                .min()
                .orElseThrow();
    }

    /** The bed at a point. On a face between columns, that of any which has one. */
    private double bedNear(Point point) {
        double found = Double.NaN;
        for (int corner = 0; corner < 4 && Double.isNaN(found); corner++) {
            found = bed.at(
                    grid.x()
                            .cellAt(point.x()
                                    + (corner % 2 == 0 ? 1e-3 : -1e-3)
                                            * grid.x().width(0)),
                    grid.y()
                            .cellAt(point.y()
                                    + (corner / 2 == 0 ? 1e-3 : -1e-3)
                                            * grid.y().width(0)));
        }
        return found;
    }

    /** Points along the part of a line that is on the grid, a quarter of a cell apart. */
    private List<Point> walk(Line line) {
        Point from = line.from();
        double dx = line.to().x() - from.x();
        double dy = line.to().y() - from.y();
        double[] part = {0, 1};
        clip(part, grid.x(), from.x(), dx);
        clip(part, grid.y(), from.y(), dy);
        if (part[0] > part[1]) {
            return List.of();
        }
        double share = part[1] - part[0];
        int steps = 1
                + (int) (4
                        * share
                        * Math.max(
                                Math.abs(dx) / grid.x().width(0),
                                Math.abs(dy) / grid.y().width(0)));
        Point[] points = new Point[steps + 1];
        Arrays.setAll(points, n -> {
            double along = part[0] + share * n / steps;
            return new Point(from.x() + along * dx, from.y() + along * dy);
        });
        return List.of(points);
    }

    private static void clip(double[] part, Axis axis, double from, double change) {
        double start = axis.edges()[0] - from;
        double end = axis.edges()[axis.cells()] - from;
        if (change != 0) {
            part[0] = Math.max(part[0], Math.min(start / change, end / change));
            part[1] = Math.min(part[1], Math.max(start / change, end / change));
        } else if (start > 0 || end < 0) {
            part[1] = -1;
        }
    }

    private static String extent(Frame of) {
        return "x " + Numbers.show(of.west()) + " to " + Numbers.show(of.east()) + ", y " + Numbers.show(of.south())
                + " to " + Numbers.show(of.north());
    }

    /** A number or a raster of water levels. A raster that names no unit has the terrain's. */
    Raster elevations(Value value) {
        if (!value.isFile()) {
            return new Raster.Constant(value.number(Range.ELEVATION));
        }
        MapRaster raster = value.file(RasterFile::read);
        double unit = Terrain.statedHeightUnit(raster)
                .orElseGet(() -> bandUnit(value, raster, Dimension.LENGTH, metresPerHeight));
        return resample(value, raster, Range.ELEVATION, unit, Resampler.Kind.SURFACE);
    }

    /** A number or a raster of anything else. A raster that names no unit is in SI. */
    Raster field(Value value, Range range) {
        if (!value.isFile()) {
            return new Raster.Constant(value.number(range));
        }
        MapRaster raster = value.file(RasterFile::read);
        double unit = range.dimension() == Dimension.NONE ? 1 : bandUnit(value, raster, range.dimension(), 1);
        return resample(value, raster, range, unit, Resampler.Kind.BOUNDED);
    }

    private static double bandUnit(Value value, MapRaster raster, Dimension dimension, double otherwise) {
        return raster.unit().isEmpty()
                ? otherwise
                : dimension
                        .inSi(raster.unit())
                        .orElseThrow(() -> value.fault("the raster of " + value.key() + " is in "
                                + Numbers.quote(raster.unit()) + ". Give it one of the units "
                                + String.join(", ", dimension.units()) + " with gdal_edit.py -units."));
    }

    private Raster resample(Value value, MapRaster raster, Range range, double unit, Resampler.Kind kind) {
        Crs own = raster.reference().crs();
        if (own.contradicts(crs)) {
            throw value.fault("the raster of " + value.key() + " is in " + own.label() + ", and the terrain in "
                    + crs.label() + ". Project it to the terrain's system with gdalwarp -t_srs.");
        }
        // Before any averaging, which could hide a stray code among good values.
        Frame place = raster.frame();
        for (int n = 0; n < raster.values().length; n++) {
            double pixel = raster.values()[n] * unit;
            int row = n / place.columns();
            double x = place.west() + (n % place.columns() + 0.5) * place.dx();
            double y = place.south() + (row + 0.5) * place.dy();
            Point at = new Point(x * crs.metresPerUnit(), y * crs.metresPerUnit());
            if (!Double.isNaN(pixel) && !range.holds(pixel)) {
                if (!walk(new Line(at, at)).isEmpty() && !Double.isNaN(bedNear(at))) {
                    throw value.fault("the raster of " + value.key() + " holds " + Numbers.show(pixel) + " at "
                            + show(at) + ". It must be " + range + " wherever there is terrain.");
                }
                raster.values()[n] = Double.NaN;
            }
        }
        Raster.Values values = Resampler.onto(grid, raster, crs.metresPerUnit(), unit, kind);
        if (Arrays.stream(values.values()).allMatch(Double::isNaN)) {
            throw value.fault("the raster of " + value.key() + " (" + extent(place) + ") has no data on the terrain ("
                    + extent(frame) + "). Is it in " + crs.label() + "?");
        }
        return values;
    }

    /** Refuses a raster that has a gap where there is a bed. */
    Raster complete(Value value, Raster raster) {
        for (int n = 0; n < bed.values().length; n++) {
            int i = n % bed.columns();
            int j = n / bed.columns();
            if (!Double.isNaN(bed.at(i, j)) && Double.isNaN(raster.at(i, j))) {
                throw gap(value, new Point(grid.x().centre(i), grid.y().centre(j)));
            }
        }
        return raster;
    }

    private InputException gap(Value value, Point at) {
        return value.fault("the raster of " + value.key() + " has no value at " + show(at)
                + ", where there is terrain. Extend it, or fill its gaps with gdal_fillnodata.py.");
    }

    private String show(Point point) {
        return "(" + Numbers.show(point.x() / crs.metresPerUnit()) + ", "
                + Numbers.show(point.y() / crs.metresPerUnit()) + ")";
    }
}
