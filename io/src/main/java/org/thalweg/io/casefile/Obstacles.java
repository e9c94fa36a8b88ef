package org.thalweg.io.casefile;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntConsumer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.thalweg.io.shape.Feature;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Numbers;
import org.thalweg.solver.setup.Grid;

/** The {@code [[obstacle]]} tables. They raise the site's bed, or make it solid. */
final class Obstacles {
    private static final GeometryFactory SHAPES = new GeometryFactory();
    private static final int ARC = 32;
    private static final int SAMPLES = 64;

    private final Site site;
    private final Grid grid;
    private final double[] bed;

    /** Heights count from the bed as it was surveyed, so that shapes that overlap do not pile up. */
    private final double[] surveyed;

    private enum Shape {
        FLAT,
        DOME
    }

    private Obstacles(Site site) {
        this.site = site;
        grid = site.grid();
        bed = site.bed().values();
        surveyed = bed.clone();
    }

    static void build(List<Keys> entries, Site site) {
        if (!entries.isEmpty()) {
            Obstacles obstacles = new Obstacles(site);
            entries.forEach(keys -> site.findings().check(() -> obstacles.build(keys)));
        }
    }

    private void build(Keys keys) {
        String kind = keys.only(keys.chosen("at", "line", "polygon"));
        if (kind.isEmpty()) {
            throw keys.origin().fault("the obstacle has no place. Add at and diameter, or line, or polygon.");
        }
        String name = "the obstacle"
                + keys.get("name")
                        .map(value -> " " + Numbers.quote(value.text()))
                        .orElse("");
        Value place = keys.require(kind, "");
        DoubleUnaryOperator crest = crest(keys);
        boolean dome = kind.equals("at") && keys.choice("shape", Shape.FLAT) == Shape.DOME;
        if (dome && Double.isNaN(crest.applyAsDouble(0))) {
            throw place.fault(name + " is a dome, and has no height. Add height or top.");
        }
        List<Geometry> shapes = shapes(place, List.of("at", "line", "polygon").indexOf(kind));
        int idle = 0;
        for (Geometry shape : shapes) {
            boolean changed =
                    dome ? dome(shape.getCoordinate(), radius(keys), crest) : block(columns(shape, keys), crest);
            idle += changed ? 0 : 1;
        }
        String cause = "off the terrain (" + site.extent() + "), below its bed, or between the cells' centres";
        if (idle == shapes.size()) {
            throw place.fault(name + " changes nothing: it lies " + cause + ". Move or raise it, or use a smaller dx.");
        }
        if (idle > 0) {
            site.findings()
                    .note("Of the " + shapes.size() + " shapes of " + name + ", " + idle + " change nothing: they lie "
                            + cause + ".");
        }
    }

    /** The obstacle's top over a bed; NaN for solid. */
    private static DoubleUnaryOperator crest(Keys keys) {
        String key = keys.only(keys.chosen("top", "height"));
        if (key.isEmpty()) {
            return ground -> Double.NaN;
        }
        double given = keys.require(key, "")
                .number(key.equals("top") ? Range.ELEVATION : new Range(Dimension.LENGTH, 1e-6, 1000));
        return ground -> key.equals("top") ? given : ground + given;
    }

    private static double radius(Keys keys) {
        return keys.require("diameter", "2.0").number(Spacing.SIZE) / 2;
    }

    private List<Geometry> shapes(Value place, int dimension) {
        if (place.isFile()) {
            return new Shapes(site.terrain(), site.findings())
                    .read(Source.of(place), dimension).stream()
                            .map(Feature::geometry)
                            .<Geometry>mapMulti((shape, parts) -> {
                                for (int n = 0; n < shape.getNumGeometries(); n++) {
                                    parts.accept(shape.getGeometryN(n));
                                }
                            })
                            .toList();
        }
        List<Value> items = place.list(
                dimension + 1,
                Integer.MAX_VALUE,
                "a list of " + (dimension + 1) + " or more points, as [[x1, y1], ...]");
        CoordinateList points = new CoordinateList((items.get(0).isList() || dimension > 0 ? items : List.of(place))
                .stream()
                        .map(site.terrain()::position)
                        .map(point -> new Coordinate(point.x(), point.y()))
                        .toArray(Coordinate[]::new));
        if (dimension == 0) {
            return points.stream().<Geometry>map(SHAPES::createPoint).toList();
        }
        if (dimension == 1) {
            return List.of(SHAPES.createLineString(points.toCoordinateArray()));
        }
        points.closeRing();
        return List.of(SHAPES.createPolygon(points.toCoordinateArray()));
    }

    /** Those whose centres the shape holds. A line also takes every column that it touches, so that it cannot leak. */
    private BitSet columns(Geometry shape, Keys keys) {
        BitSet columns = new BitSet();
        if (shape.getDimension() != 1) {
            Shapes.cover(grid, shape.getDimension() == 0 ? shape.buffer(radius(keys), ARC) : shape, columns::set);
            return columns;
        }
        keys.get("width")
                .map(value -> shape.buffer(value.number(Spacing.SIZE) / 2, ARC, BufferParameters.CAP_FLAT))
                .filter(strip -> !strip.isEmpty())
                .ifPresent(strip -> Shapes.cover(grid, strip, columns::set));
        PreparedGeometry line = PreparedGeometryFactory.prepare(shape);
        within(shape.getEnvelopeInternal(), column -> {
            // Shifted by a hair, so that a line along the faces takes one row of columns and not two.
            Envelope cell = cell(column);
            cell.translate(-1e-6 * cell.getWidth(), -2e-6 * cell.getHeight());
            if (line.intersects(SHAPES.toGeometry(cell))) {
                columns.set(column);
            }
        });
        return columns;
    }

    private void within(Envelope box, IntConsumer visitor) {
        for (int j = Math.max(0, grid.y().cellAt(box.getMinY()) - 1);
                j <= Math.min(grid.y().cells() - 1, grid.y().cellAt(box.getMaxY()) + 1);
                j++) {
            for (int i = Math.max(0, grid.x().cellAt(box.getMinX()) - 1);
                    i <= Math.min(grid.x().cells() - 1, grid.x().cellAt(box.getMaxX()) + 1);
                    i++) {
                visitor.accept(j * grid.x().cells() + i);
            }
        }
    }

    private Envelope cell(int column) {
        int i = column % grid.x().cells();
        int j = column / grid.x().cells();
        return new Envelope(
                grid.x().edges()[i],
                grid.x().edges()[i + 1],
                grid.y().edges()[j],
                grid.y().edges()[j + 1]);
    }

    private boolean block(BitSet columns, DoubleUnaryOperator crest) {
        return columns.stream()
                        .filter(column -> raise(column, crest.applyAsDouble(surveyed[column])))
                        .count()
                > 0;
    }

    private boolean raise(int column, double top) {
        bed[column] = Math.max(bed[column], top);
        return !Double.isNaN(surveyed[column]) && !(top <= surveyed[column]);
    }

    /** Half an ellipsoid. Each column takes its mean height, which keeps the volume on any grid. */
    private boolean dome(Coordinate centre, double radius, DoubleUnaryOperator crest) {
        Envelope box = new Envelope(centre);
        box.expandBy(radius);
        boolean[] changed = {false};
        within(box, column -> {
            Envelope part = cell(column).intersection(box);
            double[] shares = new double[part.getArea() > 0 ? SAMPLES * SAMPLES : 0];
            Arrays.setAll(shares, n -> {
                int row = n / SAMPLES;
                double x = (part.getMinX() + (n % SAMPLES + 0.5) * part.getWidth() / SAMPLES - centre.x) / radius;
                double y = (part.getMinY() + (row + 0.5) * part.getHeight() / SAMPLES - centre.y) / radius;
                return Math.sqrt(Math.max(0, 1 - x * x - y * y));
            });
            double share = Arrays.stream(shares).average().orElse(0)
                    * part.getArea()
                    / cell(column).getArea();
            changed[0] |= raise(
                    column, surveyed[column] + share * (crest.applyAsDouble(surveyed[column]) - surveyed[column]));
        });
        return changed[0];
    }
}
