package org.thalweg.io.crs;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A horizontal system in the same terms whatever its dialect: enough to tell whether two files agree, and to describe
 * the results' map, which is all that most runs need.
 *
 * @param system the node of the projected or geographic system
 * @param datum as stated, not yet identified
 * @param terms in degrees and metres
 */
record Definition(Wkt system, Datum datum, Method method, Map<Term, Double> terms, double metresPerUnit) {
    static final String[] PROJECTED = {"PROJCS", "PROJCRS", "PROJECTEDCRS"};
    static final String[] GEOGRAPHIC = {
        "GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS", "BASEGEOGCRS", "BASEGEODCRS"
    };

    /** EPSG's definition if the system has a code, and otherwise its own. */
    static Optional<Definition> of(Crs crs) {
        return Epsg.system(crs.epsg()).or(() -> Wkt.parse(crs.wkt())).flatMap(Definition::of);
    }

    /** Empty unless the text defines a projected system with its unit, or a geographic one in degrees. */
    static Optional<Definition> of(Wkt root) {
        Wkt text = horizontal(root);
        Optional<Datum> datum = Datum.stated(text);
        if (datum.isEmpty() || text.find("DERIVINGCONVERSION").isPresent()) {
            return Optional.empty();
        }
        Wkt base = text.find(GEOGRAPHIC).orElseThrow();
        double angle = degrees(base.unit(Math.toRadians(1)));
        Optional<Wkt> projected = text.find(PROJECTED);
        if (projected.isEmpty()) {
            return Optional.of(new Definition(base, datum.get(), Method.GEOGRAPHIC, Map.of(), 1))
                    .filter(any -> angle == 1);
        }
        Wkt system = projected.get();
        double unit = system.unit(Double.NaN);
        Map<Term, Double> terms = new EnumMap<>(Term.class);
        for (Wkt part : system.child("CONVERSION").orElse(system).parts()) {
            Optional<Term> term = part.is("PARAMETER") ? Term.named(part.name()) : Optional.empty();
            if (term.isPresent()) {
                double size = term.get().isLength()
                        ? part.unit(unit)
                        : term.get() == Term.SCALE ? part.unit(1) : degrees(part.unit(Math.toRadians(angle)));
                terms.put(term.get(), part.number(1) * size);
            }
        }
        // WKT 1 has no name for the web's Mercator, so GDAL writes the ordinary one and adds the sphere.
        boolean sphere = system.child("EXTENSION").toString().matches(".*\\+proj=merc .*\\+b=6378137 .*")
                || Wkt.plain(system.name()).contains("pseudomercator");
        Method method = sphere ? Method.WEB_MERCATOR : Method.named(methodName(system));
        return Optional.of(new Definition(system, datum.get(), method, terms, unit))
                .filter(any -> unit > 0
                        && Double.isFinite(unit)
                        && terms.values().stream().allMatch(Double::isFinite));
    }

    /** The horizontal part of a text, with the datum shift that is bound to it. */
    static Wkt horizontal(Wkt root) {
        return root.find("BOUNDCRS")
                .filter(bound -> bound.child("SOURCECRS")
                        .filter(source -> source.find(GEOGRAPHIC).isPresent()
                                && source.find("COMPOUNDCRS").isEmpty())
                        .isPresent())
                .or(() -> root.find(PROJECTED))
                .or(() -> root.find(GEOGRAPHIC))
                .orElse(root);
    }

    /** An angular unit in degrees. Files round the degree itself. */
    static double degrees(double radians) {
        return Math.abs(Math.toDegrees(radians) - 1) < 1e-6 ? 1 : Math.toDegrees(radians);
    }

    static String methodName(Wkt system) {
        return system.find("PROJECTION", "METHOD").map(Wkt::name).orElse("");
    }

    /** A term's value, or the one that its absence means. */
    double get(Term term) {
        double latitude = terms.getOrDefault(Term.LATITUDE, 0.0);
        // GDAL's WKT 1 gives a polar map's parallel of true scale as the latitude of its origin.
        boolean polar = method == Method.POLAR_STEREOGRAPHIC;
        boolean cone = method == Method.LAMBERT_CONIC || method == Method.ALBERS;
        double first = terms.getOrDefault(Term.FIRST_PARALLEL, cone || polar ? latitude : 0);
        double second = terms.getOrDefault(Term.SECOND_PARALLEL, first);
        return switch (term) {
            case LATITUDE -> polar ? Math.copySign(90, first) : latitude;
            case FIRST_PARALLEL -> Math.min(first, second);
            case SECOND_PARALLEL -> Math.max(first, second);
            case SCALE -> terms.getOrDefault(term, 1.0);
            case SKEW -> method == Method.KROVAK ? 0 : terms.getOrDefault(term, get(Term.AZIMUTH));
            default -> terms.getOrDefault(term, 0.0);
        };
    }

    /** The directions of x and y as GDAL has them in a file: "east north" if the axes only come in another order. */
    String axes() {
        List<String> directions = system.parts().stream()
                .filter(part -> part.is("AXIS"))
                .limit(2)
                .map(axis -> Wkt.plain(axis.text(1)))
                .toList();
        if (directions.size() < 2) {
            // ESRI turns Krovak's axes by three parameters.
            boolean turned = terms.getOrDefault(Term.SKEW, 90.0) == 90;
            return method == Method.SOUTH_ORIENTATED
                    ? "west south"
                    : method == Method.KROVAK && !turned ? "south west" : "east north";
        }
        String both = String.join(" ", directions);
        boolean polar = directions.get(0).equals(directions.get(1));
        return polar || both.equals("north east") ? "east north" : both;
    }

    /** Whether a longitude and latitude get the same coordinates in both. */
    boolean projectsLike(Definition other) {
        return method == other.method
                && Math.abs(metresPerUnit / other.metresPerUnit - 1) < 1e-9
                && datum.alike(other.datum)
                && axes().equals(other.axes())
                && Arrays.stream(Term.values()).allMatch(term -> {
                    double difference = get(term) - other.get(term);
                    return Math.abs(term.isLength() ? difference : Math.IEEEremainder(difference, 360))
                            < term.tolerance();
                });
    }

    /** The code that the text claims, unless it has been edited to say something else than EPSG's system does. */
    int code() {
        boolean edited = Epsg.system(system.epsg())
                .filter(registered -> !of(registered).map(this::projectsLike).orElse(false))
                .isPresent();
        return edited ? 0 : system.epsg();
    }
}
