package org.thalweg.io.shape;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;

/** Builds shapes from a file's coordinates, and says in the user's terms why it cannot. */
final class Outlines {
    static final GeometryFactory FACTORY = new GeometryFactory();

    private Outlines() {}

    static Geometry point(Coordinate point) throws MalformedShape {
        checkFinite(point);
        return FACTORY.createPoint(point);
    }

    static Geometry line(Coordinate[] points) throws MalformedShape {
        checkFinite(points);
        if (points.length == 1) {
            throw new MalformedShape("is a line of one point");
        }
        return FACTORY.createLineString(points);
    }

    /** The first ring is the outline, and the others are holes. A ring need not be closed. */
    static Geometry polygon(List<Coordinate[]> rings) throws MalformedShape {
        LinearRing[] closed = new LinearRing[rings.size()];
        for (int n = 0; n < closed.length; n++) {
            closed[n] = ring(rings.get(n));
        }
        return closed.length == 0
                ? FACTORY.createPolygon()
                : FACTORY.createPolygon(closed[0], Arrays.copyOfRange(closed, 1, closed.length));
    }

    static LinearRing ring(Coordinate[] points) throws MalformedShape {
        checkFinite(points);
        CoordinateList closed = new CoordinateList(points);
        closed.closeRing();
        if (closed.size() < LinearRing.MINIMUM_VALID_SIZE) {
            throw new MalformedShape("has too few corners");
        }
        return FACTORY.createLinearRing(closed.toCoordinateArray());
    }

    static void checkFinite(Coordinate... points) throws MalformedShape {
        if (!Arrays.stream(points).allMatch(Coordinate::isValid)) {
            throw new MalformedShape("has a coordinate that is not a number");
        }
    }
}
