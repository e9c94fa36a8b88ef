package org.thalweg.io.shape;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;

/**
 * A geometry in ISO well-known binary. JTS's reader sets no limit on nesting, and does not know the curve types, in
 * which GIS programs often keep shapes whose sides are all straight.
 */
final class WellKnownBinary {
    private static final int DEEPEST = 16;

    private WellKnownBinary() {}

    /** The geometry of a GeoPackage's cell, which starts with its system and its box. */
    static Geometry inGeoPackage(byte[] blob) throws MalformedShape {
        int[] boxDoubles = {0, 4, 6, 6, 8};
        int box = blob.length < 8 ? boxDoubles.length : (blob[3] >> 1) & 7;
        if (box >= boxDoubles.length || blob[0] != 'G' || blob[1] != 'P') {
            throw new MalformedShape("has no valid header");
        }
        ByteBuffer bytes = ByteBuffer.wrap(blob);
        skip(bytes, 8 + Double.BYTES * boxDoubles[box]);
        return geometry(bytes, 1);
    }

    private static Geometry geometry(ByteBuffer bytes, int depth) throws MalformedShape {
        if (depth > DEEPEST) {
            throw new MalformedShape("is nested more than " + DEEPEST + " deep");
        }
        need(bytes, 5);
        bytes.order(bytes.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        int code = bytes.getInt();
        // Heights and measures add 1000 and 2000 to the type, or else set its two highest bits.
        int type = code & 0x3FFFFFFF;
        int extra = Integer.bitCount(code >>> 30) + Integer.bitCount(type / 1000);
        return switch (type < 4000 ? type % 1000 : -1) {
            case 1 -> {
                Coordinate point = points(bytes, 1, extra)[0];
                yield Double.isNaN(point.x) ? Outlines.FACTORY.createPoint() : Outlines.point(point);
            }
            case 2 -> Outlines.line(points(bytes, count(bytes), extra));
            case 3 -> {
                List<Coordinate[]> rings = new ArrayList<>();
                for (int n = count(bytes); n > 0; n--) {
                    rings.add(points(bytes, count(bytes), extra));
                }
                yield Outlines.polygon(rings);
            }
            case 4, 5, 6, 7, 11, 12 -> Outlines.FACTORY.buildGeometry(parts(bytes, depth));
            case 8 -> throw new MalformedShape("has arcs, which `ogr2ogr -nlt CONVERT_TO_LINEAR` turns into lines");
            case 9 -> {
                CoordinateList joined = new CoordinateList();
                parts(bytes, depth).forEach(part -> joined.add(part.getCoordinates(), false));
                yield Outlines.line(joined.toCoordinateArray());
            }
            case 10 ->
                Outlines.polygon(parts(bytes, depth).stream()
                        .map(Geometry::getCoordinates)
                        .toList());
            default -> throw new MalformedShape("is not a point, a line or a polygon");
        };
    }

    private static List<Geometry> parts(ByteBuffer bytes, int depth) throws MalformedShape {
        List<Geometry> parts = new ArrayList<>();
        for (int n = count(bytes); n > 0; n--) {
            parts.add(geometry(bytes, depth + 1));
        }
        return parts;
    }

    private static int count(ByteBuffer bytes) throws MalformedShape {
        need(bytes, Integer.BYTES);
        int count = bytes.getInt();
        need(bytes, Integer.toUnsignedLong(count));
        return count;
    }

    private static Coordinate[] points(ByteBuffer bytes, int count, int extra) throws MalformedShape {
        need(bytes, (2L + extra) * Double.BYTES * count);
        Coordinate[] points = new Coordinate[count];
        Arrays.setAll(points, n -> {
            Coordinate point = new Coordinate(bytes.getDouble(), bytes.getDouble());
            bytes.position(bytes.position() + Double.BYTES * extra);
            return point;
        });
        return points;
    }

    private static void skip(ByteBuffer bytes, int count) throws MalformedShape {
        need(bytes, count);
        bytes.position(bytes.position() + count);
    }

    private static void need(ByteBuffer bytes, long count) throws MalformedShape {
        if (count > bytes.remaining()) {
            throw new MalformedShape("is cut short");
        }
    }
}
