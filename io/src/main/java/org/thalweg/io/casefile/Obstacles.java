package org.thalweg.io.casefile;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Numbers;
import org.thalweg.solver.setup.Body;
import org.thalweg.solver.setup.PagedRaster;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Raster;

/** The {@code [[obstacle]]} tables. They raise the site's bed, or make it solid. */
final class Obstacles {
    private static final int SAMPLES = 64;
    private static final int MOST_OUTLINES = 50;

    /** An obstacle that stands out by less than this share of what is buried of it was meant to lower the bed. */
    private static final double NEXT_TO_NOTHING = 0.05;

    private final Site site;
    private final PlanShapes plan;
    private final PagedRaster bed;

    /** Heights count from the bed as it was surveyed and cut, so that shapes that overlap do not pile up. */
    private final PagedRaster surveyed;

    private enum Shape {
        FLAT,
        DOME
    }

    private Obstacles(Site site, PagedRaster surveyed) {
        this.site = site;
        plan = new PlanShapes(site);
        bed = site.bed();
        this.surveyed = surveyed;
    }

    /** Gives the bed without them, and adds those that have a name to {@code bodies} and {@code outlines}. */
    static Raster build(List<Keys> entries, Site site, List<Body> bodies, List<ObstacleOutline> outlines) {
        if (entries.isEmpty()) {
            return site.bed();
        }
        Obstacles obstacles = new Obstacles(site, site.bed().copy());
        entries.forEach(keys -> site.findings().check(() -> {
            List<Geometry> shapes = obstacles.build(keys);
            keys.get("name").ifPresent(name -> {
                outlines.addAll(obstacles.outlines(bodies.size(), shapes, keys));
                bodies.add(obstacles.body(name.text(), shapes, keys));
            });
        }));
        return obstacles.surveyed;
    }

    /** Of its largest shapes. A line without a width has none. */
    private List<ObstacleOutline> outlines(int body, List<Geometry> shapes, Keys keys) {
        DoubleUnaryOperator crest = crest(keys);
        return shapes.stream()
                .map(shape -> PlanShapes.area(shape, keys).convexHull())
                .filter(hull -> hull.getArea() > 0 && hull.intersects(plan.box()))
                .sorted(Comparator.comparingDouble(hull -> -hull.getArea()))
                .limit(MOST_OUTLINES)
                .map(hull -> new ObstacleOutline(
                        body,
                        Arrays.stream(hull.getCoordinates())
                                .skip(1)
                                .map(corner -> new Point(corner.x, corner.y))
                                .toList(),
                        crest.applyAsDouble(groundAt(hull.getCentroid().getCoordinate()))))
                .toList();
    }

    private double groundAt(Coordinate place) {
        return surveyed.at(site.grid().x().cellAt(place.x), site.grid().y().cellAt(place.y));
    }

    /** Its walls lie in the columns that it touches, or on their faces. */
    private Body body(String name, List<Geometry> shapes, Keys keys) {
        BitSet columns = new BitSet();
        List<Geometry> outlines = shapes.stream()
                .map(shape -> PlanShapes.area(shape, keys).isEmpty() ? shape : PlanShapes.area(shape, keys))
                .toList();
        for (Geometry outline : outlines) {
            PreparedGeometry prepared = PreparedGeometryFactory.prepare(outline);
            Envelope box = outline.getEnvelopeInternal();
            box.expandBy(
                    site.grid().x().width(site.grid().x().cellAt(box.getMinX())),
                    site.grid().y().width(site.grid().y().cellAt(box.getMinY())));
            plan.within(box, column -> {
                Envelope cell = plan.cell(column);
                cell.expandBy(1.01 * cell.getWidth(), 1.01 * cell.getHeight());
                columns.set(column, columns.get(column) || prepared.intersects(PlanShapes.SHAPES.toGeometry(cell)));
            });
        }
        Coordinate centre =
                PlanShapes.SHAPES.buildGeometry(outlines).getCentroid().getCoordinate();
        double under = groundAt(centre);
        double base = Double.isNaN(under)
                ? columns.stream()
                        .mapToDouble(column -> surveyed.at(column))
                        .filter(Double::isFinite)
                        .min()
                        .orElse(0)
                : under;
        return new Body(
                name, new Point(centre.x, centre.y), base, columns.stream().toArray());
    }

    /** Gives its shapes. */
    private List<Geometry> build(Keys keys) {
        String kind = keys.only(keys.chosen("at", "line", "polygon"));
        if (kind.isEmpty()) {
            throw keys.origin().fault("the obstacle has no place. Add at and diameter, or line, or polygon.");
        }
        String name = PlanShapes.name(keys);
        Value place = keys.require(kind, "");
        DoubleUnaryOperator crest = crest(keys);
        boolean dome = kind.equals("at") && keys.choice("shape", Shape.FLAT) == Shape.DOME;
        if (dome && Double.isNaN(crest.applyAsDouble(0))) {
            throw place.fault(name + " is a dome, and has no height. Add height or top.");
        }
        List<Geometry> shapes =
                plan.shapes(place, List.of("at", "line", "polygon").indexOf(kind));
        int idle = 0;
        Point idlePlace = null;
        for (Geometry shape : shapes) {
            boolean changed = dome
                    ? dome(shape.getCoordinate(), PlanShapes.radius(keys), crest)
                    : block(plan.columns(shape, keys), crest, name);
            Earthwork work = dome
                    ? PlanShapes.earthwork(
                            Earthwork.Kind.DOME,
                            shape,
                            keys,
                            domed(shape.getCoordinate(), PlanShapes.radius(keys), crest))
                    : PlanShapes.earthwork(
                            Earthwork.Kind.BLOCK, shape, keys, (x, y, ground) -> crest.applyAsDouble(ground));
            changed = changed || site.patches().changes(work);
            site.patches().add(work);
            if (!changed && idle++ == 0 && !shape.isEmpty()) {
                idlePlace = new Point(shape.getCoordinate().x, shape.getCoordinate().y);
            }
        }
        boolean subgrid = site.patches().isSubgrid();
        String cause = "off the terrain (" + site.extent() + ")"
                + (subgrid ? " or below its bed" : ", below its bed, or between the cells' centres");
        if (idle == shapes.size()) {
            throw place.fault(name + " changes nothing: it lies " + cause + ". Move or raise it"
                    + (subgrid ? "" : ", or use a smaller dx") + ". To lower the bed, use a [[cut]].");
        }
        if (idle > 0) {
            site.findings()
                    .warn(new Warning(
                            "Of the " + shapes.size() + " shapes of " + name + ", " + idle
                                    + " change nothing: they lie " + cause + ".",
                            idlePlace));
        }
        return shapes;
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

    private boolean block(BitSet columns, DoubleUnaryOperator crest, String name) {
        IntToDoubleFunction rise = column -> crest.applyAsDouble(surveyed.at(column)) - surveyed.at(column);
        int[] topped = columns.stream()
                .filter(column -> Double.isFinite(rise.applyAsDouble(column)))
                .toArray();
        double raised = Arrays.stream(topped)
                .mapToDouble(column -> site.patches().lowest(column) < surveyed.at(column)
                        ? site.patches().lowest(column)
                        : surveyed.at(column))
                .map(ground -> crest.applyAsDouble(ground) - ground)
                .max()
                .orElse(0);
        Arrays.stream(topped)
                .boxed()
                .min(Comparator.comparingDouble(rise::applyAsDouble))
                .filter(column -> raised > 0 && raised < NEXT_TO_NOTHING * -rise.applyAsDouble(column))
                .ifPresent(column -> site.findings()
                        .warn(new Warning(
                                "The top of " + name + " lies up to " + metres(-rise.applyAsDouble(column))
                                        + " under the bed, at "
                                        + site.show(plan.centre(column)) + ", and at most " + metres(raised)
                                        + " above it, so it changes next to nothing. To lower the bed, use a [[cut]].",
                                plan.centre(column))));
        return columns.stream()
                        .filter(column -> raise(column, crest.applyAsDouble(surveyed.at(column))))
                        .count()
                > 0;
    }

    private static String metres(double length) {
        return Dimension.LENGTH.show(Numbers.round(length, 2));
    }

    private boolean raise(int column, double top) {
        bed.set(column, Math.max(bed.at(column), top));
        return !Double.isNaN(surveyed.at(column)) && !(top <= surveyed.at(column));
    }

    /** Half an ellipsoid. */
    private static Earthwork.Surface domed(Coordinate centre, double radius, DoubleUnaryOperator crest) {
        return (x, y, ground) -> {
            double east = (x - centre.x) / radius;
            double north = (y - centre.y) / radius;
            return ground
                    + Math.sqrt(Math.max(0, 1 - east * east - north * north)) * (crest.applyAsDouble(ground) - ground);
        };
    }

    /** On the plain bed each column takes its mean height, which keeps the volume on any grid. */
    private boolean dome(Coordinate centre, double radius, DoubleUnaryOperator crest) {
        Envelope box = new Envelope(centre);
        box.expandBy(radius);
        boolean[] changed = {false};
        plan.within(box, column -> {
            Envelope part = plan.cell(column).intersection(box);
            double[] shares = new double[part.getArea() > 0 ? SAMPLES * SAMPLES : 0];
            Arrays.setAll(shares, n -> {
                int row = n / SAMPLES;
                double x = (part.getMinX() + (n % SAMPLES + 0.5) * part.getWidth() / SAMPLES - centre.x) / radius;
                double y = (part.getMinY() + (row + 0.5) * part.getHeight() / SAMPLES - centre.y) / radius;
                return Math.sqrt(Math.max(0, 1 - x * x - y * y));
            });
            double share = Arrays.stream(shares).average().orElse(0)
                    * part.getArea()
                    / plan.cell(column).getArea();
            changed[0] |= raise(
                    column,
                    surveyed.at(column) + share * (crest.applyAsDouble(surveyed.at(column)) - surveyed.at(column)));
        });
        return changed[0];
    }
}
