package org.thalweg.io.crs;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The EPSG registry, as Proj4J's data archive has it. */
final class Epsg {
    private static final String REGISTRY = "/proj4/wkt/epsg.properties";

    /** Where the registry's dialect differs from the one that GDAL reads. */
    private static final Map<String, String> FOR_GDAL = Map.of(
            "PROJECTION[\"Oblique_Mercator\"", "PROJECTION[\"Hotine_Oblique_Mercator_Azimuth_Center\"",
            "UNIT[\"m\",", "UNIT[\"metre\",",
            "UNIT[\"ft\",", "UNIT[\"foot\",",
            "UNIT[\"foot_survey_us\",", "UNIT[\"US survey foot\",");

    private Epsg() {}

    static Optional<Wkt> lookUp(int code) {
        String key = code + "=";
        InputStream in = Objects.requireNonNull(Epsg.class.getResourceAsStream(REGISTRY), REGISTRY);
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(in, StandardCharsets.ISO_8859_1))) {
            return lines.lines()
                    .filter(line -> line.startsWith(key))
                    .findFirst()
                    .flatMap(line -> Wkt.parse(forGdal(line.substring(key.length()))))
                    .map(root -> root.parts().get(0));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String forGdal(String definition) {
        String text = definition;
        for (Map.Entry<String, String> change : FOR_GDAL.entrySet()) {
            text = text.replace(change.getKey(), change.getValue());
        }
        if (text.contains("(variant B)")) {
            text = text.replace("Polar Stereographic (variant B)", "Polar_Stereographic")
                    .replace("Standard_Parallel_1", "latitude_of_origin");
        }
        // A datum shift would bind the results to one transformation, where a GIS picks the best for the place.
        // Rasters put the easting first, whatever the registry's order of axes.
        return text.replaceAll(", (?:TOWGS84|AXIS)\\[[^]]*]", "");
    }
}
