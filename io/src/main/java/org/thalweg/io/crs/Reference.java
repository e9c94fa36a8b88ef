package org.thalweg.io.crs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thalweg.io.InputException;
import org.thalweg.io.text.TextFile;

/**
 * What a file says of its coordinates.
 *
 * @param metresPerHeight the length of the vertical unit, m, or NaN where none is stated
 * @param unfit why lengths on this map are not lengths on the ground, or empty where they are
 * @param depths whether the vertical axis points down
 */
public record Reference(Crs crs, double metresPerHeight, String unfit, boolean depths) {
    /** With a vertical axis that points up. */
    public Reference(Crs crs, double metresPerHeight, String unfit) {
        this(crs, metresPerHeight, unfit, false);
    }

    /** Nothing is said. */
    public static final Reference NONE = new Reference(Crs.NONE, Double.NaN, "");

    static final String REWRITE = " Write it anew with `gdalsrsinfo -o wkt1 EPSG:CODE`, giving your system's code.";

    private static final Pattern CODE =
            Pattern.compile("(?i)(?:[^\\[+]*EPSG\\b[^\\[+]*[:/]\\h*)?(\\d{4,6})(?:\\h*\\+\\h*(?:EPSG:)?(\\d{4,6}))?");
    private static final Pattern COMPOUND_URN =
            Pattern.compile("(?i)urn:ogc:def:crs,(crs:[^,]+),crs:EPSG:[\\d.]*:(\\d+)");

    /** Longitude and latitude on WGS 84. */
    public static Reference wgs84() {
        return registered(4326).orElseThrow();
    }

    /** World maps, which stretch a river by the secant of its latitude. */
    private static final Pattern STRETCHED = Pattern.compile(
            "pseudomercator|webmercator|auxiliarysphere|popularvisuali|worldmercator|equidistantcylindrical|equirectangular|platecarree");

    /** Reads the text of a {@code .prj} file. */
    public static Reference parse(Path file, String text) {
        if (text.isBlank()) {
            return NONE;
        }
        if (text.length() > Wkt.LONGEST) {
            throw new InputException(
                    file, "a coordinate system may have " + Wkt.LONGEST + " characters, and this has more." + REWRITE);
        }
        return named(text)
                .or(() -> ArcInfo.opens(text) ? Optional.of(ArcInfo.read(file, text)) : Optional.empty())
                .orElseThrow(() -> new InputException(
                        file,
                        "this is not a coordinate system in well-known text or Arc/Info's keywords, with a map"
                                + " projection or in degrees." + REWRITE));
    }

    /** A system of the EPSG dataset. */
    public static Optional<Reference> registered(int code) {
        return Epsg.system(code).flatMap(Reference::of);
    }

    /**
     * A system as users name it: "EPSG:26912", "EPSG:26912+8228" with its heights, an OGC name, well-known text, or
     * "local" for plain metres.
     */
    public static Optional<Reference> named(String name) {
        String text = name.strip();
        if (text.length() > 200 || text.contains("[")) {
            return Wkt.parse(text).flatMap(Reference::of);
        }
        Matcher code = CODE.matcher(COMPOUND_URN.matcher(text).replaceFirst("$1+$2"));
        if (code.matches()) {
            Optional<Reference> horizontal = registered(Integer.parseInt(code.group(1)));
            return code.group(2) == null
                    ? horizontal
                    : vertical(Integer.parseInt(code.group(2)))
                            .flatMap(vertical -> horizontal.map(found -> found.orVerticalOf(vertical)));
        }
        if (text.endsWith("CRS84")) {
            return Optional.of(wgs84());
        }
        return text.equalsIgnoreCase("local") ? Optional.of(NONE) : Optional.empty();
    }

    /** The system in the {@code .prj} file of the same name as a file. */
    public static Optional<Reference> beside(Path file) {
        return TextFile.beside(file, "prj").map(prj -> parse(prj, TextFile.read(prj, 1)));
    }

    /** The system in a raster's {@code .aux.xml}, which GDAL prefers to the raster's own. */
    public static Optional<Reference> auxiliary(Path raster) {
        Path file = Path.of(raster + ".aux.xml");
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        String xml = TextFile.read(file, 32);
        return element(xml, "SRS")
                .or(() ->
                        xml.contains("<GeodataXform") && !xml.contains("GCPs") ? element(xml, "WKT") : Optional.empty())
                .map(text -> parse(file, text));
    }

    private static Optional<String> element(String xml, String name) {
        Matcher element = Pattern.compile("<" + name + "(?:\\s[^<>]{0,200}+)?(?<!/)>\\s*+(?:<!\\[CDATA\\[)?([^<]*+)")
                .matcher(xml);
        return Optional.of(element.find() ? element.group(1) : "")
                .map(text -> text.replace("]]>", "")
                        .replace("&quot;", "\"")
                        .replace("&apos;", "'")
                        .replace("&lt;", "<")
                        .replace("&gt;", ">")
                        .replace("&amp;", "&"))
                .filter(text -> !text.isBlank());
    }

    /** The UTM zone of WGS 84 that holds a place. */
    public static Crs utm(double longitude, double latitude) {
        int zone = 1 + Math.floorMod((int) Math.floor((longitude + 180) / 6), 60);
        return registered((latitude < 0 ? 32_700 : 32_600) + zone).orElseThrow().crs();
    }

    /** Empty unless the text defines a horizontal system with its unit. */
    static Optional<Reference> of(Wkt root) {
        Reference vertical = vertical(root).orElse(NONE);
        Optional<Definition> definition = Definition.of(root);
        if (definition.isPresent()) {
            Crs crs =
                    GridMapping.of(definition.get(), Definition.horizontal(root).toString());
            return Optional.of(new Reference(crs, Double.NaN, unfit(definition.get())).orVerticalOf(vertical));
        }
        // Without an ellipsoid, a projection gives no more than its unit.
        return root.find("LOCAL_CS", "ENGCRS", "ENGINEERINGCRS")
                .or(() -> root.find(Definition.PROJECTED)
                        .filter(any -> Datum.stated(root).isEmpty()))
                .map(system -> system.unit(Double.NaN))
                .filter(unit -> unit > 0 && Double.isFinite(unit))
                .map(unit -> local(0, unit).orVerticalOf(vertical));
    }

    private static String unfit(Definition definition) {
        String name = definition.system().name();
        if (definition.method() == Method.GEOGRAPHIC) {
            return "is in degrees of longitude and latitude";
        }
        if (definition.method() == Method.WEB_MERCATOR
                || STRETCHED
                        .matcher(Wkt.plain(name + Definition.methodName(definition.system())))
                        .find()) {
            return "is in " + name + ", whose metres are not metres on the ground";
        }
        return definition.method() == Method.SOUTH_ORIENTATED
                ? "is in " + name + ", whose axes point west and south"
                : "";
    }

    /** The unit and direction of one of EPSG's vertical systems, with no horizontal one. */
    static Optional<Reference> vertical(int code) {
        return Epsg.system(code).filter(system -> system.is("VERTCRS")).flatMap(Reference::vertical);
    }

    /** ESRI gives the direction as a parameter. */
    private static Optional<Reference> vertical(Wkt root) {
        return root.find("VERT_CS", "VERTCS", "VERTCRS", "VERTICALCRS").map(system -> {
            boolean down = system.parts().stream()
                    .anyMatch(part -> (part.is("AXIS") && part.text(1).equalsIgnoreCase("down"))
                            || (part.is("PARAMETER")
                                    && part.name().equalsIgnoreCase("Direction")
                                    && part.number(1) < 0));
            double unit = system.unit(Double.NaN);
            return new Reference(Crs.NONE, unit > 0 && Double.isFinite(unit) ? unit : Double.NaN, "", down);
        });
    }

    /** A unit of length, but no place on the earth. */
    static Reference local(int epsg, double metresPerUnit) {
        return new Reference(new Crs(epsg, "", "", List.of(), metresPerUnit), Double.NaN, "");
    }

    /** With a vertical unit, unless that is NaN. */
    public Reference withHeight(double metres) {
        return metres > 0 ? new Reference(crs, metres, unfit, depths) : this;
    }

    /** With the other's vertical unit and direction, if this states none. */
    public Reference orVerticalOf(Reference other) {
        return metresPerHeight > 0 || depths ? this : new Reference(crs, other.metresPerHeight, unfit, other.depths);
    }
}
