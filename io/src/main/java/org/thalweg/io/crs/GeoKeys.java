package org.thalweg.io.crs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The keys in which a GeoTIFF states its coordinate system (OGC GeoTIFF 1.1, section 7). */
public final class GeoKeys {
    private static final int MODEL = 1024;
    private static final int RASTER_TYPE = 1025;
    private static final int CITATION = 1026;
    private static final int GEOGRAPHIC = 2048;
    private static final int DATUM = 2050;
    private static final int SEMI_MAJOR = 2057;
    private static final int SEMI_MINOR = 2058;
    private static final int INVERSE_FLATTENING = 2059;
    private static final int PRIME_MERIDIAN = 2061;
    private static final int TO_WGS84 = 2062;
    private static final int PROJECTED = 3072;
    private static final int PROJECTED_CITATION = 3073;
    private static final int PROJECTION = 3074;
    private static final int METHOD = 3075;
    private static final int LINEAR_UNIT = 3076;
    private static final int LINEAR_UNIT_SIZE = 3077;
    private static final int VERTICAL = 4096;
    private static final int VERTICAL_CITATION = 4097;
    private static final int VERTICAL_UNIT = 4099;
    private static final int USER_DEFINED = 32_767;
    private static final int DOUBLES_TAG = 34_736;
    private static final String ESRI = "ESRI PE String = ";

    private static final Map<Integer, Double> UNITS =
            Map.of(9001, 1.0, 9002, 0.3048, 9003, 1200.0 / 3937, 9036, 1000.0);
    private static final Map<Integer, String> METHODS = Map.ofEntries(
            Map.entry(1, "Transverse Mercator"),
            Map.entry(3, "Hotine Oblique Mercator (variant A)"),
            Map.entry(8, "Lambert Conic Conformal (2SP)"),
            Map.entry(9, "Lambert Conic Conformal (1SP)"),
            Map.entry(10, "Lambert Azimuthal Equal Area"),
            Map.entry(11, "Albers Equal Area"),
            Map.entry(15, "Polar Stereographic (variant A)"),
            Map.entry(16, "Oblique Stereographic"),
            Map.entry(17, "Equidistant Cylindrical"),
            Map.entry(18, "Cassini-Soldner"),
            Map.entry(22, "American Polyconic"),
            Map.entry(27, "Transverse Mercator (South Orientated)"),
            Map.entry(9815, "Hotine Oblique Mercator (variant B)"));

    private final List<Double> toWgs84 = new ArrayList<>();
    private final Map<Integer, Double> numbers = new HashMap<>();
    private final Map<Integer, String> texts = new HashMap<>();

    /** From the contents of the three TIFF tags that hold the keys; each may be empty. */
    public GeoKeys(double[] directory, double[] doubles, String ascii) {
        for (int n = 4; n + 3 < directory.length; n += 4) {
            int key = (int) directory[n];
            int value = (int) directory[n + 3];
            if (directory[n + 1] == 0) {
                numbers.put(key, directory[n + 3]);
            } else if (directory[n + 1] == DOUBLES_TAG) {
                numbers.put(key, doubles[value]);
                for (int term = 0; key == TO_WGS84 && term < Datum.HELMERT_TERMS.size(); term++) {
                    toWgs84.add(term < directory[n + 2] && value + term < doubles.length ? doubles[value + term] : 0);
                }
            } else if (value < ascii.length()) {
                String text = ascii.substring(value, Math.min(ascii.length(), value + (int) directory[n + 2]));
                texts.put(key, text.replaceFirst("\\|$", ""));
            }
        }
    }

    /** Whether the tie point is a pixel's centre and not its corner. */
    public boolean pixelIsPoint() {
        return code(RASTER_TYPE) == 2;
    }

    /** Whether the keys speak of a map projection at all. */
    public boolean projected() {
        return code(MODEL) == 1 || code(PROJECTED) != 0;
    }

    /** Empty where the keys name a projection that leaves even the unit of length unknown. */
    public Optional<Reference> reference() {
        // A vertical system without a code has only its name to say that it points down.
        boolean depths = Wkt.plain(texts.getOrDefault(VERTICAL_CITATION, "")).contains("depth");
        Reference vertical = Reference.vertical(code(VERTICAL))
                .orElse(new Reference(Crs.NONE, Double.NaN, "", depths))
                .withHeight(UNITS.getOrDefault(code(VERTICAL_UNIT), Double.NaN));
        return horizontal().map(found -> {
            Reference heights = vertical.orVerticalOf(found);
            return new Reference(
                    found.crs(), heights.metresPerHeight(), found.unfit(), heights.depths() || found.depths());
        });
    }

    private Optional<Reference> horizontal() {
        if (code(MODEL) == 2 || (!projected() && code(MODEL) == 0 && code(GEOGRAPHIC) != 0)) {
            return code(GEOGRAPHIC) == 0 && code(SEMI_MAJOR) == 0
                    ? Optional.of(Reference.wgs84())
                    : registered(GEOGRAPHIC)
                            .or(() -> datum().map(Wkt2::geographic))
                            .flatMap(Reference::of);
        }
        double unit = UNITS.getOrDefault(code(LINEAR_UNIT), first(Double.NaN, LINEAR_UNIT_SIZE));
        Optional<Reference> defined = registered(PROJECTED)
                .map(system -> inUnit(system, unit))
                .or(this::esri)
                .or(() -> userDefined(unit))
                .flatMap(Reference::of);
        if (defined.isPresent()) {
            return defined;
        }
        if (code(METHOD) == 7) {
            return Optional.of(new Reference(
                    Crs.NONE, Double.NaN, "is in a Mercator projection, whose metres are not metres on the ground"));
        }
        if (unit > 0) {
            return Optional.of(Reference.local(code(PROJECTED) == USER_DEFINED ? 0 : code(PROJECTED), unit));
        }
        return projected() ? Optional.empty() : Optional.of(Reference.NONE);
    }

    private Optional<Wkt> registered(int key) {
        return code(key) == 0 || code(key) == USER_DEFINED ? Optional.empty() : Epsg.system(code(key));
    }

    /** A file may pair a registered system with another unit, which then holds. */
    private static Wkt inUnit(Wkt system, double unit) {
        if (!system.is("PROJCRS") || !(unit > 0) || Math.abs(system.unit(1) / unit - 1) < 1e-9) {
            return system;
        }
        List<Wkt> parts = new ArrayList<>();
        for (Wkt part : system.parts()) {
            if (part.is("AXIS")) {
                part.parts().replaceAll(detail -> detail.is("LENGTHUNIT") ? Wkt2.length(unit) : detail);
            }
            if (!part.is("ID")) {
                parts.add(part);
            }
        }
        return new Wkt(system.word(), parts);
    }

    private Optional<Wkt> esri() {
        String citation = texts.getOrDefault(PROJECTED_CITATION, "") + texts.getOrDefault(CITATION, "");
        int start = citation.indexOf(ESRI);
        int end = citation.lastIndexOf(']') + 1;
        return start < 0 || end <= start ? Optional.empty() : Wkt.parse(citation.substring(start + ESRI.length(), end));
    }

    private Optional<Wkt> userDefined(double unit) {
        // The keys have one polar stereographic projection, whose latitude is that of true scale unless it is a pole.
        boolean secant = code(METHOD) == 15 && Math.abs(term(Term.LATITUDE, unit)) != 90;
        String method = secant ? "Polar Stereographic (variant B)" : METHODS.get(code(METHOD));
        Optional<Wkt> conversion = Epsg.conversion(code(PROJECTION))
                .or(() -> Optional.ofNullable(method).map(name -> Conversions.of(name, term -> term(term, unit))));
        return datum().filter(any -> unit > 0)
                .flatMap(datum -> conversion.map(found -> Wkt2.projected(datum, found, unit)));
    }

    /** Writers differ in which of the keys for a natural origin, a false origin and a centre they use. */
    private double term(Term term, double unit) {
        return switch (term) {
            case LATITUDE -> first(0, 3085, 3081, 3089);
            case LONGITUDE -> first(0, 3084, 3080, 3088, 3095);
            case FIRST_PARALLEL -> first(0, 3078, 3085, 3081);
            case SECOND_PARALLEL -> first(0, 3079, 3078, 3085, 3081);
            case AZIMUTH -> first(0, 3094);
            case SKEW -> first(0, 3096, 3094);
            case SCALE -> first(1, 3092, 3093);
            case EASTING -> unit * first(0, 3086, 3082, 3090);
            case NORTHING -> unit * first(0, 3087, 3083, 3091);
        };
    }

    /** Empty if the angles are not in degrees. */
    private Optional<Datum> datum() {
        Optional<Wkt> system = registered(GEOGRAPHIC);
        if (system.isPresent()) {
            return system.flatMap(Definition::of).map(found -> found.datum().identified());
        }
        double major = first(Double.NaN, SEMI_MAJOR);
        double minor = first(major, SEMI_MINOR);
        double flattening = first(minor == major ? 0 : major / (major - minor), INVERSE_FLATTENING);
        return Datum.registered(code(DATUM))
                .or(() -> Optional.of(Datum.unnamed(major, flattening, first(0, PRIME_MERIDIAN), toWgs84))
                        .filter(any -> major > 0));
    }

    private int code(int key) {
        return (int) first(0, key);
    }

    private double first(double otherwise, int... keys) {
        for (int key : keys) {
            Double value = numbers.get(key);
            if (value != null) {
                return value;
            }
        }
        return otherwise;
    }
}
