package org.thalweg.io.shape;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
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
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.thalweg.io.InputException;
import org.thalweg.io.crs.Reference;
import org.thalweg.io.text.Numbers;
import org.thalweg.io.text.TextFile;

/** GeoJSON (RFC 7946), with the {@code crs} member of its earlier form, which GIS programs still write. */
final class GeoJson {
    static final String FORMAT = "GeoJSON";

    private static final GeometryFactory SHAPES = Outlines.FACTORY;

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
            for (JsonElement item : root.has("features") ? list(root, "features") : List.<JsonElement>of(root)) {
                number++;
                JsonElement shape =
                        item instanceof JsonObject feature && feature.has("geometry") ? feature.get("geometry") : item;
                Geometry geometry = shape.isJsonNull() ? SHAPES.createPoint() : geometry(shape);
                if (!geometry.isEmpty()) {
                    features.add(new Feature(geometry, attributes(item.getAsJsonObject())));
                }
            }
            return new Features(features, reference, FORMAT);
        } catch (MalformedShape e) {
            throw new InputException(
                    file,
                    (number == 0 ? "this" : "feature " + number) + " is not valid GeoJSON: it " + e.getMessage()
                            + ". Export the file again as GeoJSON.");
        }
    }

    private static JsonElement member(JsonElement object, String name) throws MalformedShape {
        JsonElement member = object instanceof JsonObject members ? members.get(name) : null;
        if (member == null || member.isJsonNull()) {
            throw new MalformedShape("has no " + name);
        }
        return member;
    }

    private static String word(JsonElement object, String name) throws MalformedShape {
        if (member(object, name) instanceof JsonPrimitive word) {
            return word.getAsString().strip();
        }
        throw new MalformedShape("has a " + name + " that is not text");
    }

    private static List<JsonElement> list(JsonElement object, String name) throws MalformedShape {
        return items(member(object, name), name);
    }

    private static List<JsonElement> items(JsonElement list, String name) throws MalformedShape {
        if (list instanceof JsonArray array) {
            return array.asList();
        }
        throw new MalformedShape("has " + name + " that are not in the lists that they need");
    }

    private static @Nullable Reference reference(Path file, JsonObject root) throws MalformedShape {
        if (!root.has("crs") || root.get("crs").isJsonNull()) {
            return null;
        }
        JsonElement properties = root.get("crs") instanceof JsonObject ? member(root.get("crs"), "properties") : root;
        String name = properties instanceof JsonObject members && members.has("code")
                ? word(properties, "code")
                : word(properties, root.get("crs") instanceof JsonObject ? "name" : "crs");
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

    private static Geometry geometry(JsonElement shape) throws MalformedShape {
        String type = word(shape, "type").toLowerCase(Locale.ROOT);
        if (!type.equals("geometrycollection")) {
            return geometry(type, member(shape, "coordinates"));
        }
        List<Geometry> parts = new ArrayList<>();
        for (JsonElement part : list(shape, "geometries")) {
            parts.add(geometry(part));
        }
        return SHAPES.buildGeometry(parts);
    }

    private static Geometry geometry(String type, JsonElement coordinates) throws MalformedShape {
        List<JsonElement> items = items(coordinates, "coordinates");
        if (type.startsWith("multi")) {
            List<Geometry> parts = new ArrayList<>();
            for (JsonElement part : items) {
                parts.add(geometry(type.substring(5), part));
            }
            return SHAPES.buildGeometry(parts);
        }
        if (items.isEmpty()) {
            return SHAPES.createPoint();
        }
        return switch (type) {
            case "point" -> Outlines.point(point(coordinates));
            case "linestring" -> Outlines.line(points(coordinates));
            case "polygon" -> {
                List<Coordinate[]> rings = new ArrayList<>();
                for (JsonElement ring : items) {
                    rings.add(points(ring));
                }
                yield Outlines.polygon(rings);
            }
            default -> throw new MalformedShape("has the unknown type " + Numbers.quote(type));
        };
    }

    private static Coordinate point(JsonElement pair) throws MalformedShape {
        List<JsonElement> numbers = items(pair, "coordinates");
        if (numbers.size() < 2) {
            throw new MalformedShape("has a point without x and y");
        }
        return new Coordinate(number(numbers.get(0)), number(numbers.get(1)));
    }

    private static double number(JsonElement number) {
        return number.isJsonPrimitive() ? Numbers.parse(number.getAsString().strip()) : Double.NaN;
    }

    private static Coordinate[] points(JsonElement list) throws MalformedShape {
        List<JsonElement> pairs = items(list, "coordinates");
        Coordinate[] points = new Coordinate[pairs.size()];
        for (int n = 0; n < points.length; n++) {
            points[n] = point(pairs.get(n));
        }
        return points;
    }
}
