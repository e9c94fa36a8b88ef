package org.thalweg.io.crs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Restates a projection of WKT 1, in OGC's or ESRI's dialect, as a grid mapping of the CF conventions (appendix F). */
final class GridMapping {
    private static final Map<String, String> SYNONYMS = Map.of(
            "longitudeofcenter", "centralmeridian",
            "longitudeoforigin", "centralmeridian",
            "latitudeofcenter", "latitudeoforigin");

    private final Map<String, Double> given = new HashMap<>();
    private final List<Crs.Parameter> parameters = new ArrayList<>();
    private final double degreesPerUnit;

    private GridMapping(Wkt system) {
        for (Wkt part : system.parts()) {
            if (part.is("PARAMETER")) {
                String name = Wkt.plain(part.name());
                given.put(SYNONYMS.getOrDefault(name, name), part.number(1));
            }
        }
        double degrees =
                Math.toDegrees(system.child("GEOGCS").map(Wkt::metresPerUnit).orElse(Math.toRadians(1)));
        degreesPerUnit = Math.abs(degrees - 1) < 1e-9 ? 1 : degrees;
    }

    /** The system with its grid mapping, or with its WKT alone where CF cannot state it exactly. */
    static Crs of(Wkt system) {
        GridMapping mapping = new GridMapping(system);
        String name = mapping.project(
                Wkt.plain(system.child("PROJECTION").map(Wkt::name).orElse("")));
        mapping.add("false_easting", mapping.value("falseeasting", 0));
        mapping.add("false_northing", mapping.value("falsenorthing", 0));
        mapping.earth(system);
        boolean exact = !name.isEmpty()
                && mapping.degreesPerUnit == 1
                && mapping.parameters.stream()
                        .flatMapToDouble(p -> Arrays.stream(p.values()))
                        .allMatch(Double::isFinite);
        return new Crs(
                system.epsg(),
                system.toString(),
                exact ? name : "",
                exact ? List.copyOf(mapping.parameters) : List.of(),
                system.metresPerUnit());
    }

    /** Longitude and latitude, in degrees. */
    static Crs geographic(Wkt system) {
        GridMapping mapping = new GridMapping(system);
        mapping.earth(system);
        return new Crs(system.epsg(), system.toString(), Crs.DEGREES, List.copyOf(mapping.parameters), 1);
    }

    private void earth(Wkt system) {
        system.find("SPHEROID", "ELLIPSOID").ifPresent(spheroid -> {
            if (spheroid.number(2) == 0) {
                add("earth_radius", spheroid.number(1));
            } else {
                add("semi_major_axis", spheroid.number(1));
                add("inverse_flattening", spheroid.number(2));
            }
        });
        system.find("PRIMEM").ifPresent(meridian -> add("longitude_of_prime_meridian", meridian.number(1)));
    }

    private String project(String method) {
        double longitude = value("centralmeridian", 0);
        double latitude = value("latitudeoforigin", 0);
        double scale = value("scalefactor", 1);
        add("latitude_of_projection_origin", latitude);
        switch (method) {
            case "transversemercator", "gausskruger" -> {
                add("longitude_of_central_meridian", longitude);
                add("scale_factor_at_central_meridian", scale);
                return "transverse_mercator";
            }
            case "lambertconformalconic", "lambertconformalconic1sp", "lambertconformalconic2sp" -> {
                cone(longitude, latitude);
                return scale == 1 ? "lambert_conformal_conic" : "";
            }
            case "albers", "albersconicequalarea" -> {
                cone(longitude, latitude);
                return "albers_conical_equal_area";
            }
            case "lambertazimuthalequalarea" -> {
                add("longitude_of_projection_origin", longitude);
                return "lambert_azimuthal_equal_area";
            }
            default -> {
                return "";
            }
        }
    }

    private void cone(double longitude, double latitude) {
        double first = value("standardparallel1", latitude);
        double second = value("standardparallel2", first);
        add("longitude_of_central_meridian", longitude);
        add("standard_parallel", first == second ? new double[] {first} : new double[] {first, second});
    }

    private double value(String name, double otherwise) {
        return given.getOrDefault(name, otherwise);
    }

    private void add(String name, double... values) {
        parameters.add(new Crs.Parameter(name, values));
    }
}
