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
    private static final int PROJECTED = 3072;
    private static final int PROJECTED_CITATION = 3073;
    private static final int PROJECTION = 3074;
    private static final int METHOD = 3075;
    private static final int LINEAR_UNIT = 3076;
    private static final int LINEAR_UNIT_SIZE = 3077;
    private static final int VERTICAL = 4096;
    private static final int VERTICAL_UNIT = 4099;
    private static final int USER_DEFINED = 32_767;
    private static final int DOUBLES_TAG = 34_736;
    private static final String ESRI = "ESRI PE String = ";

    private static final Map<Integer, Double> UNITS =
            Map.of(9001, 1.0, 9002, 0.3048, 9003, 1200.0 / 3937, 9036, 1000.0);
    private static final Map<Integer, String> METHODS = Map.of(
            1, "Transverse_Mercator",
            8, "Lambert_Conformal_Conic_2SP",
            9, "Lambert_Conformal_Conic_1SP",
            10, "Lambert_Azimuthal_Equal_Area",
            11, "Albers_Conic_Equal_Area",
            16, "Oblique_Stereographic",
            17, "Equirectangular",
            18, "Cassini_Soldner",
            22, "Polyconic");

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
        double height = UNITS.getOrDefault(code(VERTICAL_UNIT), Double.NaN);
        double vertical = height > 0
                ? height
                : registered(VERTICAL).map(Wkt::metresPerUnit).orElse(Double.NaN);
        return horizontal().map(reference -> reference.withHeight(vertical));
    }

    private Optional<Reference> horizontal() {
        if (code(MODEL) == 2 || (!projected() && code(MODEL) == 0 && code(GEOGRAPHIC) != 0)) {
            return code(GEOGRAPHIC) == 0 && code(SEMI_MAJOR) == 0
                    ? Optional.of(Reference.wgs84())
                    : geographic().flatMap(Reference::of);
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
        return code(key) == 0 || code(key) == USER_DEFINED ? Optional.empty() : Epsg.lookUp(code(key));
    }

    /** A file may pair a registered system with another unit, which then holds. */
    private static Wkt inUnit(Wkt system, double unit) {
        double ratio = system.metresPerUnit() / unit;
        if (!system.is("PROJCS") || Double.isNaN(ratio) || Math.abs(ratio - 1) < 1e-9) {
            return system;
        }
        List<Wkt> parts = new ArrayList<>();
        for (Wkt part : system.parts()) {
            if (part.is("PARAMETER") && part.name().startsWith("false_")) {
                parts.add(Wkt.of("PARAMETER", part.name(), part.number(1) * ratio));
            } else if (!part.is("AUTHORITY")) {
                parts.add(part.is("UNIT") ? unit(unit) : part);
            }
        }
        return new Wkt(system.word(), parts);
    }

    private static Wkt unit(double metres) {
        String name = metres == 1
                ? "metre"
                : metres == 0.3048 ? "foot" : metres == 1200.0 / 3937 ? "US survey foot" : "unknown";
        return Wkt.of("UNIT", name, metres);
    }

    private Optional<Wkt> esri() {
        String citation = texts.getOrDefault(PROJECTED_CITATION, "") + texts.getOrDefault(CITATION, "");
        int start = citation.indexOf(ESRI);
        int end = citation.lastIndexOf(']') + 1;
        return start < 0 || end <= start ? Optional.empty() : Wkt.parse(citation.substring(start + ESRI.length(), end));
    }

    private Optional<Wkt> userDefined(double unit) {
        int zone = code(PROJECTION) % 100;
        int hemisphere = code(PROJECTION) - zone;
        boolean utm = (hemisphere == 16_000 || hemisphere == 16_100) && zone >= 1 && zone <= 60;
        String method = METHODS.get(utm ? 1 : code(METHOD));
        Optional<Wkt> geographic = geographic();
        if (method == null || geographic.isEmpty() || !(unit > 0)) {
            return Optional.empty();
        }
        // Writers differ in which of the keys for a natural origin, a false origin and a centre they use.
        Wkt system = Wkt.of(
                "PROJCS", texts.getOrDefault(CITATION, "unnamed"), geographic.get(), Wkt.of("PROJECTION", method));
        boolean centred = method.endsWith("Equal_Area");
        double meridian = utm ? 6 * zone - 183 : first(0, 3084, 3080, 3088);
        add(system, centred ? "latitude_of_center" : "latitude_of_origin", first(0, 3085, 3081, 3089));
        add(system, centred ? "longitude_of_center" : "central_meridian", meridian);
        add(system, "standard_parallel_1", first(Double.NaN, 3078));
        add(system, "standard_parallel_2", first(Double.NaN, 3079));
        add(system, "scale_factor", utm ? 0.9996 : first(Double.NaN, 3092, 3093));
        add(system, "false_easting", utm ? 500_000 / unit : first(0, 3086, 3082, 3090));
        add(system, "false_northing", utm ? (hemisphere == 16_100 ? 1e7 / unit : 0) : first(0, 3087, 3083, 3091));
        system.parts().add(unit(unit));
        return Optional.of(system);
    }

    private static void add(Wkt system, String parameter, double value) {
        if (!Double.isNaN(value)) {
            system.parts().add(Wkt.of("PARAMETER", parameter, value));
        }
    }

    /** A geographic system in degrees. EPSG numbers the classic ones 2000 below their datums. */
    private Optional<Wkt> geographic() {
        Optional<Wkt> known = registered(GEOGRAPHIC)
                .or(() -> code(DATUM) / 1000 == 6 ? Epsg.lookUp(code(DATUM) - 2000) : Optional.empty());
        if (known.isPresent()) {
            return known.filter(system -> Math.abs(Math.toDegrees(system.metresPerUnit()) - 1) < 1e-9);
        }
        double major = first(Double.NaN, SEMI_MAJOR);
        double minor = first(major, SEMI_MINOR);
        double flattening = first(minor == major ? 0 : major / (major - minor), INVERSE_FLATTENING);
        return Double.isNaN(major)
                ? Optional.empty()
                : Optional.of(Wkt.of(
                        "GEOGCS",
                        "unknown",
                        Wkt.of("DATUM", "unknown", Wkt.of("SPHEROID", "unknown", major, flattening)),
                        Wkt.of(
                                "PRIMEM",
                                first(0, PRIME_MERIDIAN) == 0 ? "Greenwich" : "unknown",
                                first(0, PRIME_MERIDIAN)),
                        Wkt.of("UNIT", "degree", Math.toRadians(1))));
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
