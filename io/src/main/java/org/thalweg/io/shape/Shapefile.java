package org.thalweg.io.shape;

import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.thalweg.io.InputException;
import org.thalweg.io.crs.Reference;
import org.thalweg.io.text.Hints;
import org.thalweg.io.text.Numbers;
import org.thalweg.io.text.TextFile;

/** An ESRI shapefile: the shapes of its .shp, the attributes of its .dbf in the encoding of its .cpg, and the system of its .prj. */
final class Shapefile {
    static final String START = "\0\0'\n";
    static final String ZIPPED = "PK\3\4";

    private static final GeometryFactory SHAPES = Outlines.FACTORY;
    private static final List<String> PARTS = List.of("shp", "dbf", "prj", "cpg");
    private static final int HEADER = 100;
    private static final int FIELD = 32;

    private Shapefile() {}

    static Features read(Path file, Hints hints) {
        try {
            Map<String, byte[]> parts = TextFile.start(file).equals(ZIPPED) ? unzip(file, hints) : gather(file);
            List<Geometry> shapes = shapes(ByteBuffer.wrap(parts.getOrDefault("shp", new byte[0])));
            byte[] table = parts.get("dbf");
            List<Optional<Map<String, String>>> rows = table == null
                    ? List.of()
                    : rows(
                            table,
                            CodePage.of(
                                    file,
                                    TextFile.decode(file, parts.getOrDefault("cpg", new byte[0])),
                                    table[29] & 0xFF));
            if (table != null && rows.size() != shapes.size()) {
                throw damaged(file, "it has " + shapes.size() + " shapes and " + rows.size() + " rows of attributes");
            }
            List<Feature> features = new ArrayList<>();
            for (int n = 0; n < shapes.size(); n++) {
                Optional<Map<String, String>> row = table == null ? Optional.of(Map.of()) : rows.get(n);
                if (row.isPresent() && !shapes.get(n).isEmpty()) {
                    features.add(new Feature(shapes.get(n), row.get()));
                }
            }
            byte[] system = parts.get("prj");
            return new Features(
                    features,
                    system == null ? null : Reference.parse(file, TextFile.decode(file, system)),
                    "a shapefile");
        } catch (MalformedShape e) {
            throw damaged(file, "a shape " + e.getMessage());
        } catch (IOException | BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
            throw damaged(file, "its data end early, or cannot be read");
        }
    }

    private static InputException damaged(Path file, String cause) {
        return new InputException(
                file,
                "this shapefile is damaged or cut short (" + cause
                        + "). Copy or export it again, with its .dbf and .prj.");
    }

    private static Map<String, byte[]> gather(Path file) throws IOException {
        Map<String, byte[]> parts = new HashMap<>();
        for (String ending : PARTS) {
            Optional<Path> part = ending.equals("shp") ? Optional.of(file) : TextFile.beside(file, ending);
            if (part.isPresent()) {
                parts.put(ending, bytes(part.get(), Files.newInputStream(part.get())));
            }
        }
        return parts;
    }

    private static Map<String, byte[]> unzip(Path file, Hints hints) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            List<String> layers = zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.matches("(?i)(?!__MACOSX).*\\.shp"))
                    .map(name -> name.substring(0, name.length() - 4))
                    .toList();
            String given = hints.text("layer");
            List<String> chosen = layers.stream()
                    .filter(name -> given.isEmpty() || ("/" + name).endsWith("/" + given))
                    .toList();
            if (layers.isEmpty()) {
                throw new InputException(
                        file, "this archive holds no shapefile. Unpack it, and name the file that is meant.");
            }
            if (chosen.size() != 1) {
                throw new InputException(
                        file,
                        "this archive holds " + Numbers.quoteAll(layers) + ". To choose one, " + hints.ask("layer"));
            }
            Map<String, byte[]> parts = new HashMap<>();
            for (String ending : PARTS) {
                Optional<? extends ZipEntry> entry = zip.stream()
                        .filter(found -> found.getName().equalsIgnoreCase(chosen.get(0) + "." + ending))
                        .findFirst();
                if (entry.isPresent()) {
                    parts.put(ending, bytes(file, zip.getInputStream(entry.get())));
                }
            }
            return parts;
        }
    }

    private static byte[] bytes(Path file, InputStream source) throws IOException {
        try (InputStream in = source) {
            byte[] bytes = in.readNBytes(Features.mostMegabytes() << 20);
            if (in.read() >= 0) {
                throw Features.tooLarge(file);
            }
            return bytes;
        }
    }

    private static List<Geometry> shapes(ByteBuffer bytes) throws IOException, MalformedShape {
        if (2L * bytes.getInt(24) > bytes.limit()) {
            throw new IOException("its data end early");
        }
        bytes.limit(2 * bytes.getInt(24)).position(HEADER);
        List<Geometry> shapes = new ArrayList<>();
        while (bytes.hasRemaining()) {
            int length = 2 * bytes.getInt(bytes.position() + 4);
            shapes.add(shape(bytes.slice(bytes.position() + 8, length).order(ByteOrder.LITTLE_ENDIAN)));
            bytes.position(bytes.position() + 8 + length);
        }
        return shapes;
    }

    /** The types with heights or measures are 10 and 20 above the plain ones, and begin as those do. */
    private static Geometry shape(ByteBuffer record) throws MalformedShape {
        int type = record.getInt();
        int kind = type < 30 ? type % 10 : -1;
        if (kind == 0 || kind == 1) {
            return kind == 0 ? SHAPES.createPoint() : Outlines.point(point(record));
        }
        if (kind != 3 && kind != 5 && kind != 8) {
            throw new MalformedShape("is of type " + type + ", not a point, a line or a polygon");
        }
        record.position(record.position() + 4 * Double.BYTES);
        int parts = kind == 8 ? 0 : record.getInt();
        int count = record.getInt();
        if (parts < 0 || count < 0 || 4L * parts + 16L * count > record.remaining()) {
            throw new MalformedShape("has more points than room");
        }
        int[] starts = new int[parts + 1];
        Arrays.setAll(starts, n -> n < parts ? record.getInt() : count);
        Coordinate[] points = new Coordinate[count];
        Arrays.setAll(points, n -> point(record));
        Outlines.checkFinite(points);
        List<Coordinate[]> runs = new ArrayList<>();
        for (int n = 0; n < parts; n++) {
            runs.add(List.of(points).subList(starts[n], starts[n + 1]).toArray(Coordinate[]::new));
        }
        if (kind == 8) {
            return SHAPES.createMultiPointFromCoords(points);
        }
        List<Geometry> lines = new ArrayList<>();
        for (int n = 0; kind == 3 && n < parts; n++) {
            lines.add(Outlines.line(runs.get(n)));
        }
        return kind == 3 ? SHAPES.buildGeometry(lines) : polygons(runs);
    }

    private static Coordinate point(ByteBuffer record) {
        return new Coordinate(record.getDouble(), record.getDouble());
    }

    /** Writers do not all wind their rings as the format says, so a hole is known by lying inside an outline. */
    private static Geometry polygons(List<Coordinate[]> rings) throws MalformedShape {
        rings.sort(Comparator.comparingDouble(ring -> -Area.ofRing(ring)));
        List<List<LinearRing>> polygons = new ArrayList<>();
        for (Coordinate[] points : rings) {
            LinearRing ring = Outlines.ring(points);
            polygons.stream()
                    .filter(polygon -> holds(polygon.get(0), ring)
                            && polygon.stream().skip(1).noneMatch(hole -> holds(hole, ring)))
                    .findFirst()
                    .ifPresentOrElse(polygon -> polygon.add(ring), () -> polygons.add(new ArrayList<>(List.of(ring))));
        }
        return SHAPES.buildGeometry(polygons.stream()
                .map(polygon -> SHAPES.createPolygon(
                        polygon.get(0), polygon.stream().skip(1).toArray(LinearRing[]::new)))
                .toList());
    }

    private static boolean holds(LinearRing outer, LinearRing inner) {
        return outer.getEnvelopeInternal().covers(inner.getEnvelopeInternal())
                && Arrays.stream(inner.getCoordinates())
                        .limit(3)
                        .allMatch(point -> PointLocation.isInRing(point, outer.getCoordinates()));
    }

    /** The rows of a dBASE table; a deleted one is empty. */
    private static List<Optional<Map<String, String>>> rows(byte[] table, CodePage page) throws IOException {
        ByteBuffer header = ByteBuffer.wrap(table).order(ByteOrder.LITTLE_ENDIAN);
        int count = header.getInt(4);
        int start = header.getChar(8);
        int length = header.getChar(10);
        if (length == 0 || start + (long) count * length > table.length) {
            throw new IOException("its .dbf ends early");
        }
        List<Optional<Map<String, String>>> rows = new ArrayList<>();
        for (int row = start; rows.size() < count; row += length) {
            Map<String, String> attributes = new LinkedHashMap<>();
            for (int field = FIELD, at = row + 1; field + FIELD <= start && table[field] != '\r'; field += FIELD) {
                int width = table[field + 16] & 0xFF;
                attributes.put(
                        text(table, field, 11, page),
                        text(table, at, width, page).replaceFirst("^\\*+$", ""));
                at += width;
            }
            rows.add(table[row] == '*' ? Optional.empty() : Optional.of(attributes));
        }
        return rows;
    }

    private static String text(byte[] table, int from, int width, CodePage page) {
        int length = 0;
        while (length < width && table[from + length] != 0) {
            length++;
        }
        return page.decode(table, from, length).strip();
    }
}
