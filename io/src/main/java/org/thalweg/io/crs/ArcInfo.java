package org.thalweg.io.crs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.thalweg.io.InputException;
import org.thalweg.io.text.Numbers;

/** The {@code .prj} file of Arc/Info: a keyword and its value on each line, and then the projection's parameters. */
final class ArcInfo {
    private static final Pattern START = Pattern.compile("(?im)^\\h*projection\\h+\\w");
    private static final double US_FOOT = 1200.0 / 3937;
    private static final List<Term> CONE = List.of(
            Term.FIRST_PARALLEL, Term.SECOND_PARALLEL, Term.LONGITUDE, Term.LATITUDE, Term.EASTING, Term.NORTHING);

    /** Arc/Info's abbreviations of datums, which EPSG does not list. */
    private static final Map<String, Integer> DATUMS =
            Map.of("NAR_C", 6269, "NAS_C", 6267, "EUR_M", 6230, "OGB_M", 6277, "WGE", 6326, "HPGN", 6152);

    /** The semi-major axis and the inverse flattening. */
    private static final Map<String, List<Double>> SPHEROIDS = Map.of(
            "GRS80", List.of(6_378_137.0, 298.257222101),
            "GRS1980", List.of(6_378_137.0, 298.257222101),
            "CLARKE1866", List.of(6_378_206.4, 294.978698213898),
            "INT1909", List.of(6_378_388.0, 297.0),
            "INTERNATIONAL1909", List.of(6_378_388.0, 297.0),
            "AIRY", List.of(6_377_563.396, 299.3249646),
            "BESSEL", List.of(6_377_397.155, 299.1528128),
            "KRASOVSKY", List.of(6_378_245.0, 298.3));

    private final Path file;
    private final Map<String, String> keywords = new HashMap<>();
    private final List<Double> parameters = new ArrayList<>();

    private ArcInfo(Path file, String text) {
        this.file = file;
        for (String line : text.toUpperCase(Locale.ROOT).lines().toList()) {
            String[] words = line.replaceFirst("/\\*.*", "").strip().split("\\s+", 4);
            if (Double.isFinite(Numbers.parse(words[0]))) {
                // An angle is given as degrees, minutes and seconds.
                double size = 0;
                for (int n = 0; n < words.length; n++) {
                    size += Math.abs(Numbers.parse(words[n])) / Math.pow(60, n);
                }
                parameters.add(words[0].startsWith("-") ? -size : size);
            } else if (words.length > 1) {
                keywords.put(words[0], words[1]);
            }
        }
    }

    static boolean opens(String text) {
        return START.matcher(text).find();
    }

    static Reference read(Path file, String text) {
        return new ArcInfo(file, text).reference();
    }

    private Reference reference() {
        Wkt system;
        if (word("PROJECTION").equals("GEOGRAPHIC")) {
            if (!word("UNITS").matches("|DD|DEGREES?")) {
                throw unknown("UNITS");
            }
            system = Wkt2.geographic(datum());
        } else {
            double unit = word("UNITS").isEmpty() ? 1 : metres("UNITS");
            system = Wkt2.projected(datum(), shifted(conversion(), unit), unit);
        }
        return Reference.of(system)
                .orElseThrow(() -> unknown("PROJECTION"))
                .withHeight(word("ZUNITS").matches("|NO") ? Double.NaN : metres("ZUNITS"));
    }

    /** A number is the count of units in a metre. */
    private double metres(String keyword) {
        double metres = word(keyword).matches("MET(ER|RE)S?")
                ? 1
                : word(keyword).equals("FEET") ? US_FOOT : 1 / Numbers.parse(word(keyword));
        if (!(metres > 0 && Double.isFinite(metres))) {
            throw unknown(keyword);
        }
        return metres;
    }

    private Datum datum() {
        String name = word("DATUM");
        if (!name.matches("|NONE|USER_DEFINED")) {
            return Datum.registered(DATUMS.getOrDefault(name, 0))
                    .or(() -> Datum.named(name).findFirst())
                    .orElseThrow(() -> unknown("DATUM"));
        }
        if (word("SPHEROID").equals("WGS84")) {
            return Datum.registered(Datum.WGS84).orElseThrow();
        }
        List<Double> shape = SPHEROIDS.get(word("SPHEROID"));
        if (shape == null) {
            throw unknown(word("SPHEROID").isEmpty() ? "DATUM" : "SPHEROID");
        }
        return Datum.unnamed(shape.get(0), shape.get(1), 0, List.of());
    }

    private Wkt conversion() {
        return switch (word("PROJECTION")) {
            case "UTM" -> {
                double zone = Numbers.parse(word("ZONE"));
                yield zone(Math.abs(zone) <= 60 ? (zone < 0 ? 16_100 - zone : 16_000 + zone) : Double.NaN, "ZONE");
            }
            case "STATEPLANE" -> {
                // EPSG numbers the zones of 1927 from 10000, and those of 1983 from 10030.
                double zone = Numbers.parse(word("FIPSZONE"));
                int first = datum().code() == 6267 ? 10_000 : 10_030;
                yield zone(zone < 5000 && zone % 100 < 30 ? first + zone : Double.NaN, "FIPSZONE");
            }
            case "GREATBRITAIN_GRID" -> zone(19_916, "PROJECTION");
            case "TRANSVERSE" ->
                listed(
                        "Transverse Mercator",
                        List.of(Term.SCALE, Term.LONGITUDE, Term.LATITUDE, Term.EASTING, Term.NORTHING));
            case "ALBERS" -> listed("Albers Equal Area", CONE);
            case "LAMBERT" -> listed("Lambert Conic Conformal (2SP)", CONE);
            default -> throw unknown("PROJECTION");
        };
    }

    private Wkt zone(double code, String keyword) {
        return Optional.of(code)
                .filter(number -> number == Math.rint(number) && number % 100 != 0)
                .flatMap(number -> Epsg.conversion(number.intValue()))
                .orElseThrow(() -> unknown(keyword));
    }

    private Wkt listed(String method, List<Term> order) {
        if (parameters.size() != order.size()) {
            throw new InputException(
                    file,
                    "the projection " + word("PROJECTION") + " has " + order.size() + " parameters, but the file gives "
                            + parameters.size() + "." + Reference.REWRITE);
        }
        return Conversions.of(method, term -> parameters.get(order.indexOf(term)));
    }

    /** Xshift and Yshift are added to the projected coordinates. */
    private Wkt shifted(Wkt conversion, double unit) {
        conversion.parts().replaceAll(part -> {
            Optional<Term> term = Term.named(part.name()).filter(Term::isLength);
            String keyword = term.equals(Optional.of(Term.EASTING)) ? "XSHIFT" : "YSHIFT";
            if (term.isEmpty() || word(keyword).isEmpty()) {
                return part;
            }
            double metres = part.number(1) * part.unit(1) + Numbers.parse(word(keyword)) * unit;
            return Wkt.of("PARAMETER", part.name(), metres, Wkt2.length(1));
        });
        return conversion;
    }

    private String word(String keyword) {
        return keywords.getOrDefault(keyword, "");
    }

    private InputException unknown(String keyword) {
        String name = keyword.charAt(0) + keyword.substring(1).toLowerCase(Locale.ROOT);
        String cause = word(keyword).isEmpty()
                ? "this Arc/Info definition has no line " + name + "."
                : "Thalweg does not know Arc/Info's " + name + " " + Numbers.quote(word(keyword)) + ".";
        return new InputException(file, cause + Reference.REWRITE);
    }
}
