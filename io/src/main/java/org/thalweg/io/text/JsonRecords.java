package org.thalweg.io.text;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.thalweg.io.InputException;

/** A record in GeoJSON, as the USGS Water Data API gives it: each feature's properties are a row. */
final class JsonRecords {
    private static final int DEEPEST = 32;
    private static final int MOST_PROPERTIES = 100;

    private final Path file;
    private final JsonReader json;
    private final Set<String> headings = new LinkedHashSet<>();
    private final StringBuilder rows = new StringBuilder();
    private final List<String> warnings = new ArrayList<>();
    private final int megabytes = TableText.mostMegabytes(TimeSeriesFile.MOST_MEGABYTES);

    private JsonRecords(Path file, JsonReader json) {
        this.file = file;
        this.json = json;
    }

    static TableText read(Path file) {
        try (JsonReader json = new JsonReader(TextFile.open(file))) {
            json.setNestingLimit(DEEPEST);
            return new JsonRecords(file, json).table();
        } catch (IOException e) {
            throw new InputException(
                    file,
                    (String.valueOf(e.getMessage()).contains("Nesting")
                                    ? "the JSON is nested more than " + DEEPEST + " deep"
                                    : "the JSON is malformed or cut short")
                            + ". Download it again.");
        }
    }

    private TableText table() throws IOException {
        TextFile.checkSize(file, megabytes);
        json.beginObject();
        while (json.hasNext()) {
            String name = json.nextName();
            if (json.peek() == JsonToken.BEGIN_ARRAY && (name.equals("features") || name.equals("links"))) {
                json.beginArray();
                while (json.hasNext()) {
                    if (name.equals("features")) {
                        feature();
                    } else if ("next".equals(members().get("rel")) && warnings.isEmpty()) {
                        warnings.add("it is one page of a longer answer, so values may be lacking anywhere in it."
                                + " Download it again with a higher limit or a shorter time.");
                    }
                }
                json.endArray();
            } else {
                json.skipValue();
            }
        }
        json.endObject();
        if (json.peek() != JsonToken.END_DOCUMENT || headings.isEmpty()) {
            throw new InputException(
                    file,
                    "this JSON has no features with properties, such as time and value. Download the record"
                            + " from the USGS Water Data API, or save it as CSV.");
        }
        rows.insert(0, String.join("\t", headings) + "\n");
        return new TableText(file, rows.toString(), TableText.FEATURE, "from GeoJSON", List.of(), warnings);
    }

    private void feature() throws IOException {
        Map<String, String> properties = Map.of();
        if (json.peek() == JsonToken.BEGIN_OBJECT) {
            json.beginObject();
            while (json.hasNext()) {
                if (json.nextName().equals("properties")) {
                    properties = members();
                } else {
                    json.skipValue();
                }
            }
            json.endObject();
        } else {
            json.skipValue();
        }
        headings.addAll(properties.keySet());
        checkCount(headings.size());
        for (String heading : headings) {
            rows.append(properties.getOrDefault(heading, "")).append('\t');
        }
        if (rows.append('\n').length() > megabytes << 20) {
            throw new InputException(
                    file, "its table has more than " + megabytes + " MB. Cut it down to what the run needs.");
        }
    }

    /** The members of the next object, of which only texts and numbers have a value. */
    private Map<String, String> members() throws IOException {
        Map<String, String> members = new LinkedHashMap<>();
        if (json.peek() != JsonToken.BEGIN_OBJECT) {
            json.skipValue();
            return members;
        }
        json.beginObject();
        while (json.hasNext()) {
            String name = TableText.cell(json.nextName());
            if (json.peek() == JsonToken.STRING || json.peek() == JsonToken.NUMBER) {
                members.put(name, TableText.number(TableText.cell(json.nextString())));
            } else {
                members.put(name, "");
                json.skipValue();
            }
            checkCount(members.size());
        }
        json.endObject();
        return members;
    }

    private void checkCount(int properties) {
        if (properties > MOST_PROPERTIES) {
            throw new InputException(
                    file, "its features have more than " + MOST_PROPERTIES + " properties. Is it the right file?");
        }
    }
}
