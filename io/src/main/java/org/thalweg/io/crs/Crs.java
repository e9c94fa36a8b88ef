package org.thalweg.io.crs;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The terrain's coordinate reference system. Every position in a {@code Setup} is the map position times
 * {@code metresPerUnit}, so a writer divides by it to put results back on the map.
 *
 * @param epsg the EPSG code, or 0 where there is none
 * @param wkt well-known text, or empty where the terrain names no system
 * @param mappingName CF's {@code grid_mapping_name}, or empty where CF has none for this projection
 * @param parameters CF's other attributes of the grid mapping; false easting and northing are in map units
 * @param metresPerUnit the length of the map unit, m
 */
public record Crs(int epsg, String wkt, String mappingName, List<Parameter> parameters, double metresPerUnit) {
    /** Local coordinates in metres. */
    public static final Crs NONE = new Crs(0, "", "", List.of(), 1);

    static final String DEGREES = "latitude_longitude";

    /** A numeric attribute of a CF grid mapping. Only {@code standard_parallel} may have two values. */
    public record Parameter(String name, double[] values) {}

    /** Whether results can be placed on the earth. */
    public boolean known() {
        return !wkt.isEmpty();
    }

    /** Whether the coordinates are longitude and latitude. A file's may be; a case's never are. */
    public boolean inDegrees() {
        return mappingName.equals(DEGREES);
    }

    /** The system's code or name, for messages. */
    public String label() {
        if (epsg != 0) {
            return "EPSG:" + epsg;
        }
        return Wkt.parse(wkt)
                .flatMap(root -> root.find("PROJCS", "PROJCRS", "GEOGCS", "GEOGCRS"))
                .map(Wkt::name)
                .orElse("the terrain's system");
    }

    /** Whether the two are known to put the same coordinates in different places. */
    public boolean contradicts(Crs other) {
        if (!known() || !other.known() || (epsg != 0 && epsg == other.epsg)) {
            return false;
        }
        if (Math.abs(metresPerUnit / other.metresPerUnit - 1) > 1e-9) {
            return true;
        }
        if (mappingName.isEmpty() || other.mappingName.isEmpty()) {
            return inDegrees()
                    || other.inDegrees()
                    || !mappingName.equals(other.mappingName)
                    || (epsg != 0 && other.epsg != 0 && epsg != other.epsg);
        }
        double[] mine = values();
        double[] theirs = other.values();
        return !mappingName.equals(other.mappingName)
                || mine.length != theirs.length
                || IntStream.range(0, mine.length)
                        .anyMatch(n -> Math.abs(mine[n] - theirs[n]) > 1e-7 * Math.max(1, Math.abs(mine[n])));
    }

    private double[] values() {
        return parameters.stream()
                .flatMapToDouble(parameter -> Arrays.stream(parameter.values()).sorted())
                .toArray();
    }

    /** The map unit as UDUNITS and GDAL spell it. */
    public String unit() {
        if (metresPerUnit == 1) {
            return "m";
        }
        if (Math.abs(metresPerUnit - 1200.0 / 3937) < 1e-9) {
            return "US_survey_foot";
        }
        return Math.abs(metresPerUnit - 0.3048) < 1e-9 ? "ft" : metresPerUnit + " m";
    }
}
