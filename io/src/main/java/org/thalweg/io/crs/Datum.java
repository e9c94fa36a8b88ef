package org.thalweg.io.crs;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A geodetic datum.
 *
 * @param code its EPSG code, or 0 if it is none of EPSG's
 * @param system the name of its geographic system, such as "NAD83"
 * @param semiMajor m
 * @param inverseFlattening 0 for a sphere
 * @param meridian degrees east of Greenwich
 * @param toWgs84 the file's own {@link #HELMERT_TERMS} in m, arc-seconds and ppm, or none
 */
record Datum(
        int code,
        String name,
        String system,
        String ellipsoid,
        double semiMajor,
        double inverseFlattening,
        String meridianName,
        double meridian,
        List<Double> toWgs84) {
    static final int WGS84 = 6326;
    static final String HELMERT = "Position Vector transformation (geog2D domain)";
    static final List<String> HELMERT_TERMS = List.of(
            "X-axis translation",
            "Y-axis translation",
            "Z-axis translation",
            "X-axis rotation",
            "Y-axis rotation",
            "Z-axis rotation",
            "Scale difference");

    private static final int NAMES = 8;
    private static final int ALIASES = 9;

    static Optional<Datum> registered(int code) {
        String wanted = Integer.toString(code);
        return Epsg.table("datums").stream()
                .filter(row -> row.get(0).equals(wanted))
                .findFirst()
                .map(Datum::of);
    }

    /** EPSG's datums of that name, in any dialect's spelling: first by their own names, then by their aliases. */
    static Stream<Datum> named(String... names) {
        List<String> keys = Stream.of(names)
                .map(Datum::key)
                .filter(key -> !key.isEmpty())
                .map(key -> " " + key + " ")
                .toList();
        return Stream.of(NAMES, ALIASES)
                .flatMap(column -> keys.stream()
                        .flatMap(key -> Epsg.table("datums").stream()
                                .filter(row -> row.get(column).contains(key))))
                .map(Datum::of);
    }

    private static Datum of(List<String> row) {
        return new Datum(
                Integer.parseInt(row.get(0)),
                row.get(1),
                row.get(2),
                row.get(3),
                Double.parseDouble(row.get(4)),
                Double.parseDouble(row.get(5)),
                row.get(6),
                Double.parseDouble(row.get(7)),
                List.of());
    }

    /** A datum of which only the ellipsoid and the meridian are known. */
    static Datum unnamed(double semiMajor, double inverseFlattening, double meridian, List<Double> toWgs84) {
        String name = meridian == 0 ? "Greenwich" : "unknown";
        return new Datum(0, "unknown", "unknown", "unknown", semiMajor, inverseFlattening, name, meridian, toWgs84);
    }

    /** The datum of a system, as the text states it. Empty if it lacks an ellipsoid. */
    static Optional<Datum> stated(Wkt text) {
        Optional<Wkt> base = text.find(Definition.GEOGRAPHIC);
        Optional<Wkt> frame = base.flatMap(system -> system.child("DATUM", "GEODETICDATUM", "TRF", "ENSEMBLE"));
        Optional<Wkt> shape = frame.flatMap(datum -> datum.child("SPHEROID", "ELLIPSOID"));
        if (shape.isEmpty() || !(shape.get().number(1) > 0 && shape.get().number(2) >= 0)) {
            return Optional.empty();
        }
        Wkt meridian = base.get().child("PRIMEM", "PRIMEMERIDIAN").orElse(Wkt.of("PRIMEM", "Greenwich", 0));
        // GDAL and ESRI give the meridian in degrees, and OGC's standard in the system's unit. Only Paris is met so.
        double degrees = Wkt.plain(meridian.name()).equals("paris")
                ? 2.33722917
                : meridian.number(1) * Definition.degrees(meridian.unit(Math.toRadians(1)));
        return Optional.of(new Datum(
                        frame.get().epsg(),
                        frame.get().name(),
                        base.get().name(),
                        shape.get().name(),
                        shape.get().number(1) * shape.get().unit(1),
                        shape.get().number(2),
                        meridian.name(),
                        degrees,
                        helmert(text)))
                .filter(datum -> Double.isFinite(datum.semiMajor + datum.inverseFlattening + datum.meridian));
    }

    private static List<Double> helmert(Wkt text) {
        Optional<Wkt> bound = text.child("ABRIDGEDTRANSFORMATION")
                .filter(shift -> text.child("TARGETCRS")
                        .flatMap(target -> target.find(Definition.GEOGRAPHIC))
                        .filter(target -> key(target.name()).equals("wgs84"))
                        .isPresent());
        List<Double> terms = List.of();
        if (bound.isPresent()) {
            String method = Wkt.plain(bound.get().child("METHOD").map(Wkt::name).orElse(""));
            if (method.matches("(geocentrictranslation|positionvector|coordinateframe).*")) {
                terms = IntStream.range(0, 7)
                        .mapToObj(n -> term(bound.get(), n, method.startsWith("coordinateframe")))
                        .toList();
            }
        } else if (text.find("TOWGS84").isPresent()) {
            Wkt shift = text.find("TOWGS84").get();
            terms = IntStream.range(0, 7)
                    .mapToObj(n -> n < shift.parts().size() ? shift.number(n) : 0)
                    .toList();
        }
        return terms.stream().allMatch(Double::isFinite) ? terms : List.of();
    }

    /** WKT 2 gives the scale as a factor, and a coordinate frame turns the other way than a position vector. */
    private static double term(Wkt shift, int n, boolean frame) {
        return shift.parts().stream()
                .filter(part -> part.is("PARAMETER") && part.name().equalsIgnoreCase(HELMERT_TERMS.get(n)))
                .map(part -> n == 6 ? (part.number(1) - 1) * 1e6 : part.number(1) * (frame && n >= 3 ? -1 : 1))
                .findFirst()
                .orElse(0.0);
    }

    /** EPSG's datum of this code or name and of the same ellipsoid and meridian; failing that, this with no code. */
    Datum identified() {
        return registered(code)
                .filter(this::alike)
                .or(() -> named(name, system).filter(this::alike).findFirst())
                .orElse(unregistered());
    }

    /** This, with nothing but its own shift to say where it lies. */
    Datum unregistered() {
        return new Datum(0, name, system, ellipsoid, semiMajor, inverseFlattening, meridianName, meridian, toWgs84);
    }

    /** Whether the ellipsoids and the meridians are the same, as those of WGS 84 and GRS 1980 are. */
    boolean alike(Datum other) {
        return Math.abs(semiMajor - other.semiMajor) < 0.05
                && Math.abs(semiMinor() - other.semiMinor()) < 0.05
                && Math.abs(meridian - other.meridian) < 1e-6;
    }

    /** Whether the two are known to differ. Both must have been identified. */
    boolean contradicts(Datum other) {
        if (code != 0 && other.code != 0) {
            return code != other.code;
        }
        return !alike(other) || (tied() && other.tied() && !toWgs84.equals(other.toWgs84));
    }

    /** Whether anything says where it lies on the earth. */
    boolean tied() {
        return code != 0 || !toWgs84.isEmpty();
    }

    double semiMinor() {
        return inverseFlattening == 0 ? semiMajor : semiMajor * (1 - 1 / inverseFlattening);
    }

    double eccentricitySquared() {
        return 1 - Math.pow(semiMinor() / semiMajor, 2);
    }

    /** What "D_North_American_1983", "North American Datum 1983" and "NAD83" have in common. */
    static String key(String name) {
        String words = Normalizer.normalize(name, Normalizer.Form.NFD)
                .toLowerCase(Locale.ROOT)
                .replaceFirst("^(d|gcs)_", "")
                .replace("+", "plus")
                .replaceAll("(?<![a-z])(datum|ensemble|geodetic|adj|of|the|de|du|la)(?![a-z])", "")
                .replaceAll("(?<!\\d)(?:19|20)(\\d\\d)(?!\\d)", "$1");
        return Wkt.plain(words).replace("northamerican", "nad").replace("southamerican", "samerican");
    }
}
