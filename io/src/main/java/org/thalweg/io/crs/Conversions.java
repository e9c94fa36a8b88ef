package org.thalweg.io.crs;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Map projections that a file gives by their terms alone, under EPSG's names for the method and its parameters. */
final class Conversions {
    private static final List<String> NATURAL =
            List.of("Latitude of natural origin", "Longitude of natural origin", "False easting", "False northing");
    private static final List<String> SCALED = List.of(
            "Latitude of natural origin",
            "Longitude of natural origin",
            "Scale factor at natural origin",
            "False easting",
            "False northing");
    private static final List<String> CONE = List.of(
            "Latitude of false origin",
            "Longitude of false origin",
            "Latitude of 1st standard parallel",
            "Latitude of 2nd standard parallel",
            "Easting at false origin",
            "Northing at false origin");

    private Conversions() {}

    /** A projection that one name in WKT 1 leaves open between several of EPSG's; empty for any other. */
    static Optional<Wkt> resolved(Definition system) {
        boolean scaled = system.get(Term.SCALE) != 1;
        double parallel = system.get(Term.FIRST_PARALLEL);
        boolean tangent = Math.abs(parallel - system.get(Term.LATITUDE)) < Term.LATITUDE.tolerance()
                && parallel == system.get(Term.SECOND_PARALLEL);
        String method = switch (system.method()) {
            case LAMBERT_CONIC -> "Lambert Conic Conformal (" + (tangent ? "1SP)" : scaled ? "1SP variant B)" : "2SP)");
            case POLAR_STEREOGRAPHIC -> "Polar Stereographic (variant " + (tangent ? "A)" : "B)");
            case HOTINE_NATURAL -> "Hotine Oblique Mercator (variant A)";
            case HOTINE_CENTRE -> "Hotine Oblique Mercator (variant B)";
            case WEB_MERCATOR -> "Popular Visualisation Pseudo Mercator";
            case CASSINI -> scaled ? "" : "Cassini-Soldner";
            default -> "";
        };
        return method.isEmpty() ? Optional.empty() : Optional.of(of(method, system::get));
    }

    /** The terms are in degrees and metres. */
    static Wkt of(String method, ToDoubleFunction<Term> terms) {
        Wkt conversion = Wkt.of("CONVERSION", method, Wkt.of("METHOD", method));
        for (String name : parameters(method)) {
            Term term = Term.named(name).orElseThrow();
            Wkt unit = term.isLength()
                    ? Wkt2.length(1)
                    : term == Term.SCALE ? Wkt.of("SCALEUNIT", "unity", 1) : Wkt2.degree();
            conversion.parts().add(Wkt.of("PARAMETER", name, terms.applyAsDouble(term), unit));
        }
        return conversion;
    }

    private static List<String> parameters(String method) {
        return switch (method) {
            case "Transverse Mercator",
                    "Transverse Mercator (South Orientated)",
                    "Lambert Conic Conformal (1SP)",
                    "Oblique Stereographic",
                    "Polar Stereographic (variant A)" -> SCALED;
            case "Lambert Conic Conformal (2SP)", "Albers Equal Area" -> CONE;
            case "Polar Stereographic (variant B)" ->
                List.of("Latitude of standard parallel", "Longitude of origin", "False easting", "False northing");
            case "Equidistant Cylindrical" ->
                List.of(
                        "Latitude of 1st standard parallel",
                        "Longitude of natural origin",
                        "False easting",
                        "False northing");
            case "Hotine Oblique Mercator (variant A)" -> hotine("False easting", "False northing");
            case "Hotine Oblique Mercator (variant B)" ->
                hotine("Easting at projection centre", "Northing at projection centre");
            default -> NATURAL;
        };
    }

    private static List<String> hotine(String easting, String northing) {
        return List.of(
                "Latitude of projection centre",
                "Longitude of projection centre",
                "Azimuth of initial line",
                "Angle from Rectified to Skew Grid",
                "Scale factor on initial line",
                easting,
                northing);
    }
}
