package org.thalweg.io.crs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Restates a system as a grid mapping of the CF conventions (appendix F). */
final class GridMapping {
    private static final String LATITUDE = "latitude_of_projection_origin";
    private static final String LONGITUDE = "longitude_of_projection_origin";
    private static final String MERIDIAN = "longitude_of_central_meridian";
    private static final String SCALE = "scale_factor_at_projection_origin";
    private static final String PARALLEL = "standard_parallel";

    private final Definition system;
    private final List<Crs.Parameter> parameters = new ArrayList<>();
    private final double latitude;
    private final double longitude;
    private final double scale;
    private final double e2;
    private double easting;
    private double northing;

    private GridMapping(Definition system) {
        this.system = system;
        latitude = system.get(Term.LATITUDE);
        longitude = system.get(Term.LONGITUDE);
        scale = system.get(Term.SCALE);
        easting = system.get(Term.EASTING);
        northing = system.get(Term.NORTHING);
        e2 = system.datum().eccentricitySquared();
    }

    /** The system with its grid mapping, or with its text alone where CF has no such projection. */
    static Crs of(Definition system, String text) {
        GridMapping mapping = new GridMapping(system);
        String name = system.axes().equals("east north") ? mapping.project() : "";
        if (system.method() != Method.GEOGRAPHIC) {
            mapping.add("false_easting", mapping.easting / system.metresPerUnit());
            mapping.add("false_northing", mapping.northing / system.metresPerUnit());
        }
        Datum datum = system.datum();
        if (datum.inverseFlattening() == 0) {
            mapping.add("earth_radius", datum.semiMajor());
        } else {
            mapping.add("semi_major_axis", datum.semiMajor());
            mapping.add("inverse_flattening", datum.inverseFlattening());
        }
        mapping.add("longitude_of_prime_meridian", datum.meridian());
        boolean stated = !name.isEmpty()
                && mapping.parameters.stream()
                        .flatMapToDouble(parameter -> Arrays.stream(parameter.values()))
                        .allMatch(Double::isFinite);
        return new Crs(
                system.code(),
                text,
                stated ? name : "",
                stated ? List.copyOf(mapping.parameters) : List.of(),
                system.metresPerUnit());
    }

    private String project() {
        return switch (system.method()) {
            case GEOGRAPHIC -> Crs.DEGREES;
            case TRANSVERSE_MERCATOR -> {
                add("scale_factor_at_central_meridian", scale);
                yield origin("transverse_mercator", MERIDIAN);
            }
            case LAMBERT_CONIC -> scale == 1 ? cone("lambert_conformal_conic") : secantCone();
            case ALBERS -> cone("albers_conical_equal_area");
            case LAMBERT_AZIMUTHAL -> origin("lambert_azimuthal_equal_area", LONGITUDE);
            case AZIMUTHAL_EQUIDISTANT -> origin("azimuthal_equidistant", LONGITUDE);
            case ORTHOGRAPHIC -> origin("orthographic", LONGITUDE);
            case OBLIQUE_STEREOGRAPHIC -> {
                add(SCALE, scale);
                yield origin("stereographic", LONGITUDE);
            }
            case POLAR_STEREOGRAPHIC -> polar();
            case HOTINE_CENTRE, HOTINE_NATURAL -> obliqueMercator();
            case MERCATOR -> {
                add(LONGITUDE, longitude);
                add(scale == 1 ? PARALLEL : SCALE, scale == 1 ? system.get(Term.FIRST_PARALLEL) : scale);
                yield "mercator";
            }
            case CYLINDRICAL_EQUAL_AREA -> {
                add(MERIDIAN, longitude);
                add(PARALLEL, system.get(Term.FIRST_PARALLEL));
                yield "lambert_cylindrical_equal_area";
            }
            case SINUSOIDAL -> {
                add(LONGITUDE, longitude);
                yield "sinusoidal";
            }
            case SOUTH_ORIENTATED, WEB_MERCATOR, CASSINI, POLYCONIC, KROVAK, NEW_ZEALAND, OTHER -> "";
        };
    }

    private String origin(String name, String longitudeName) {
        add(LATITUDE, latitude);
        add(longitudeName, longitude);
        return name;
    }

    private String cone(String name) {
        double first = system.get(Term.FIRST_PARALLEL);
        double second = system.get(Term.SECOND_PARALLEL);
        add(PARALLEL, first == second ? new double[] {first} : new double[] {first, second});
        return origin(name, MERIDIAN);
    }

    /** CF's cone has no scale factor, but one below 1 makes the same cone as the two parallels that are true to scale. */
    private String secantCone() {
        double touching = system.get(Term.FIRST_PARALLEL);
        if (scale > 1 || touching != system.get(Term.SECOND_PARALLEL)) {
            return "";
        }
        add(PARALLEL, trueToScale(touching, -90), trueToScale(touching, 90));
        return origin("lambert_conformal_conic", MERIDIAN);
    }

    /** Bisects k = k0 (m0 / m) (t / t0)^n = 1, with n = sin(lat0) (Snyder 1987, equations 14-15, 15-4 and 15-9). */
    private double trueToScale(double touching, double pole) {
        double n = Math.sin(Math.toRadians(touching));
        double inside = touching;
        double outside = pole;
        for (int step = 0; step < 60; step++) {
            double middle = (inside + outside) / 2;
            if (scale * stretch(middle, n) < stretch(touching, n)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }

    private double stretch(double degrees, double n) {
        double phi = Math.toRadians(degrees);
        double e = Math.sqrt(e2);
        double es = e * Math.sin(phi);
        double t = Math.tan(Math.PI / 4 - phi / 2) / Math.pow((1 - es) / (1 + es), e / 2);
        return Math.pow(t, n) * Math.sqrt(1 - es * es) / Math.cos(phi);
    }

    private String polar() {
        double parallel = system.get(Term.FIRST_PARALLEL);
        add(LATITUDE, latitude);
        add("straight_vertical_longitude_from_pole", longitude);
        add(Math.abs(parallel) == 90 ? SCALE : PARALLEL, Math.abs(parallel) == 90 ? scale : parallel);
        return "polar_stereographic";
    }

    /** CF counts from the centre, which lies u_c along the line from the natural origin (EPSG guidance note 7-2). */
    private String obliqueMercator() {
        double azimuth = system.get(Term.AZIMUTH);
        if (Math.abs(Math.IEEEremainder(azimuth - system.get(Term.SKEW), 360)) > Term.SKEW.tolerance()) {
            return "";
        }
        if (system.method() == Method.HOTINE_NATURAL) {
            double alpha = Math.toRadians(azimuth);
            double cos = Math.cos(Math.toRadians(latitude));
            double w = 1 - e2 * (1 - cos * cos);
            double b = Math.sqrt(1 + e2 * Math.pow(cos, 4) / (1 - e2));
            double d = b * Math.sqrt((1 - e2) / w) / cos;
            double radius = system.datum().semiMajor() * scale * Math.sqrt(1 - e2) / w;
            double along = radius * Math.atan(Math.sqrt(Math.max(0, d * d - 1)) / Math.cos(alpha));
            easting += Math.signum(latitude) * along * Math.sin(alpha);
            northing += Math.signum(latitude) * along * Math.cos(alpha);
        }
        add("azimuth_of_central_line", azimuth);
        add(SCALE, scale);
        return origin("oblique_mercator", LONGITUDE);
    }

    private void add(String name, double... values) {
        parameters.add(new Crs.Parameter(name, values));
    }
}
