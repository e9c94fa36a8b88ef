package org.thalweg.io.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** Puts the data, the style and the scripts into one HTML file. Users' text reaches it only within the JSON. */
final class ReportPage {
    private static final String LIBRARIES = "/META-INF/resources/webjars/";
    private static final List<String> LICENCES = List.of("d3/7.9.0/LICENSE", "pako/2.1.0/LICENSE");
    private static final List<String> SCRIPTS = List.of(
            LIBRARIES + "d3/7.9.0/dist/d3.min.js",
            LIBRARIES + "pako/2.1.0/dist/pako_inflate.min.js",
            "data.js",
            "chart.js",
            "map.js",
            "section.js",
            "eddies.js",
            "sediment.js",
            "page.js");

    /** Gson writes the characters of markup as escapes, so that no text can end the element that holds it. */
    private static final Gson JSON = new GsonBuilder()
            .registerTypeAdapter(Double.class, (JsonSerializer<Double>) (value, type, context) -> number(value, 12))
            .registerTypeAdapter(Float.class, (JsonSerializer<Float>) (value, type, context) -> number(value, 4))
            .create();

    private ReportPage() {}

    static String html(Contents contents) {
        StringBuilder page = new StringBuilder(resource("page.html"));
        page.append("<style>\n").append(resource("page.css")).append("</style>\n");
        page.append("<script type=\"application/json\" id=\"contents\">");
        JSON.toJson(contents, page);
        page.append("</script>\n");
        for (String licence : LICENCES) {
            page.append("<!-- ")
                    .append(licence)
                    .append('\n')
                    .append(resource(LIBRARIES + licence))
                    .append("-->\n");
        }
        for (String script : SCRIPTS) {
            page.append("<script>\n").append(resource(script)).append("\n</script>\n");
        }
        return page.toString();
    }

    /** JSON has no NaN or infinity. */
    private static JsonElement number(double value, int digits) {
        return Double.isFinite(value)
                ? new JsonPrimitive(
                        BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue())
                : JsonNull.INSTANCE;
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(ReportPage.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
