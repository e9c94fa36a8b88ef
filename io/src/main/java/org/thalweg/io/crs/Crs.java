package org.thalweg.io.crs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
        return Definition.of(this).map(found -> found.system().name()).orElse("the terrain's system");
    }

    /** CF's attributes of the grid mapping that are text, other than its name and the well-known text. */
    public Map<String, String> names() {
        Map<String, String> names = new LinkedHashMap<>();
        Wkt.parse(wkt).flatMap(Definition::of).ifPresent(found -> {
            names.put("projected_crs_name", found.system().name());
            names.put("geographic_crs_name", found.datum().system());
            names.put("horizontal_datum_name", found.datum().name());
            names.put("reference_ellipsoid_name", found.datum().ellipsoid());
            names.put("prime_meridian_name", found.datum().meridianName());
            if (found.method() == Method.OBLIQUE_STEREOGRAPHIC) {
                names.put("comment", "The projection is the double stereographic, which only crs_wkt states exactly.");
            }
        });
        return names;
    }

    /** Whether the two are known to put the same coordinates in different places. */
    public boolean contradicts(Crs other) {
        if (!known() || !other.known() || (epsg != 0 && epsg == other.epsg) || wkt.equals(other.wkt)) {
            return false;
        }
        Optional<Definition> mine = Definition.of(this);
        Optional<Definition> theirs = Definition.of(other);
        return mine.isEmpty()
                || theirs.isEmpty()
                || !mine.get().projectsLike(theirs.get())
                || mine.get()
                        .datum()
                        .identified()
                        .contradicts(theirs.get().datum().identified());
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
