package org.thalweg.io.shape;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.thalweg.io.InputException;
import org.thalweg.io.crs.Reference;
import org.thalweg.io.text.Numbers;
import org.thalweg.io.text.TextFile;

/** GeoJSON (RFC 7946), with the {@code crs} member of its earlier form, which GIS programs still write. */
final class GeoJson {
    private static final GeometryFactory SHAPES = new GeometryFactory();

    private GeoJson() {}

    static Features read(Path file) {
        JsonObject root;
        try {
            root = JsonParser.parseString(TextFile.read(file, Features.mostMegabytes()))
                    .getAsJsonObject();
        } catch (JsonParseException | IllegalStateException e) {
            String message = String.valueOf(e.getMessage());
            Matcher line = Pattern.compile("line (\\d{1,9})").matcher(message);
            throw new InputException(
                    file,
                    line.find() ? Integer.parseInt(line.group(1)) : 1,
                    (message.contains("Nesting")
                                    ? "the JSON is nested more than 255 deep"
                                    : "the JSON is malformed or cut short")
                            + ". Export the file again.");
        }
        List<Feature> features = new ArrayList<>();
        int number = 0;
        try {
            Reference reference = reference(file, root);
            for (JsonElement item : root.has("features")
                    ? member(root, "features").getAsJsonArray().asList()
                    : List.<JsonElement>of(root)) {
                number++;
                JsonObject feature = item.getAsJsonObject();
                JsonElement shape = feature.has("geometry") ? feature.get("geometry") : feature;
                Geometry geometry = shape.isJsonNull() ? SHAPES.createPoint() : geometry(shape.getAsJsonObject());
                if (!geometry.isEmpty()) {
                    features.add(new Feature(geometry, attributes(feature)));
                }
            }
            return new Features(features, reference, "GeoJSON");
        } catch (IllegalArgumentException
                | IllegalStateException
                | IndexOutOfBoundsException
                | UnsupportedOperationException e) {
            throw new InputException(
                    file,
                    (number == 0 ? "this" : "feature " + number) + " is not valid GeoJSON ("
                            + Numbers.quote(String.valueOf(e.getMessage())) + "). Export the file again as GeoJSON.");
        }
    }

    private static JsonElement member(JsonElement object, String name) {
        JsonElement member = object.getAsJsonObject().get(name);
        if (member == null) {
            throw new IllegalArgumentException("no " + name);
        }
        return member;
    }

    private static @Nullable Reference reference(Path file, JsonObject root) {
        if (!root.has("crs") || root.get("crs").isJsonNull()) {
            return null;
        }
        JsonObject properties = member(root.get("crs"), "properties").getAsJsonObject();
        String name =
                member(properties, properties.has("code") ? "code" : "name").getAsString();
        return Reference.named(name)
                .orElseThrow(() -> new InputException(
                        file,
                        "its coordinate system " + Numbers.quote(name)
                                + " is not one that Thalweg knows. Export the file in the terrain's system."));
    }

    private static Map<String, String> attributes(JsonObject feature) {
        Map<String, String> attributes = new LinkedHashMap<>();
        if (feature.get("properties") instanceof JsonObject properties) {
            properties
                    .asMap()
                    .forEach((key, value) -> attributes.put(
                            key.strip(),
                            value.isJsonPrimitive() ? value.getAsString().strip() : ""));
        }
        return attributes;
    }

    private static Geometry geometry(JsonObject shape) {
        String type = member(shape, "type").getAsString().strip().toLowerCase(Locale.ROOT);
        if (type.equals("geometrycollection")) {
            return SHAPES.buildGeometry(member(shape, "geometries").getAsJsonArray().asList().stream()
                    .map(part -> geometry(part.getAsJsonObject()))
                    .toList());
        }
        return geometry(type, member(shape, "coordinates").getAsJsonArray());
    }

    private static Geometry geometry(String type, JsonArray coordinates) {
        if (type.startsWith("multi")) {
            return SHAPES.buildGeometry(coordinates.asList().stream()
                    .map(part -> geometry(type.substring(5), part.getAsJsonArray()))
                    .toList());
        }
        if (coordinates.isEmpty()) {
            return SHAPES.createPoint();
        }
        return switch (type) {
            case "point" -> SHAPES.createPoint(point(coordinates));
            case "linestring" -> SHAPES.createLineString(points(coordinates).toCoordinateArray());
            case "polygon" ->
                SHAPES.createPolygon(
                        ring(coordinates.get(0)),
                        coordinates.asList().stream().skip(1).map(GeoJson::ring).toArray(LinearRing[]::new));
            default -> throw new IllegalArgumentException("the type " + type);
        };
    }

    private static Coordinate point(JsonElement pair) {
        Coordinate point = new Coordinate(
                pair.getAsJsonArray().get(0).getAsDouble(),
                pair.getAsJsonArray().get(1).getAsDouble());
        if (!point.isValid()) {
            throw new IllegalArgumentException("a coordinate is not finite");
        }
        return point;
    }

    private static CoordinateList points(JsonElement list) {
        return new CoordinateList(
                list.getAsJsonArray().asList().stream().map(GeoJson::point).toArray(Coordinate[]::new));
    }

    private static LinearRing ring(JsonElement list) {
        CoordinateList points = points(list);
        points.closeRing();
        return SHAPES.createLinearRing(points.toCoordinateArray());
    }
}
