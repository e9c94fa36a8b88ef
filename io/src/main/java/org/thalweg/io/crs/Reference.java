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

    /** Longitude and latitude on WGS 84. */
    public static Reference wgs84() {
        return registered(4326).orElseThrow();
    }

    /** World maps, which stretch a river by the secant of its latitude. */
    private static final Pattern STRETCHED = Pattern.compile(
            "pseudomercator|webmercator|auxiliarysphere|popularvisuali|worldmercator|equidistantcylindrical|equirectangular|platecarree");

    /** Reads the text of a {@code .prj} file. */
    public static Reference parse(Path file, String text) {
        return text.isBlank()
                ? NONE
                : Wkt.parse(text)
                        .flatMap(Reference::of)
                        .orElseThrow(() -> new InputException(
                                file,
                                "this is not a coordinate system in well-known text. Write it anew with"
                                        + " `gdalsrsinfo -o wkt1 EPSG:CODE`, giving your system's code."));
    }

    /** A system of the EPSG registry. */
    public static Optional<Reference> registered(int code) {
        return Epsg.lookUp(code).flatMap(Reference::of);
    }

    /** A system as users name it: "EPSG:26912", an OGC name, well-known text, or "local" for plain metres. */
    public static Optional<Reference> named(String name) {
        Matcher code = Pattern.compile("(?i)(?:.*EPSG\\b.*[:/]\\h*)?(\\d{4,6})").matcher(name.strip());
        if (code.matches()) {
            return registered(Integer.parseInt(code.group(1)));
        }
        if (name.endsWith("CRS84")) {
            return Optional.of(wgs84());
        }
        return name.equalsIgnoreCase("local")
                ? Optional.of(NONE)
                : Wkt.parse(name).flatMap(Reference::of);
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
        Matcher system = Pattern.compile("<SRS[^>]*>([^<]+)<").matcher(TextFile.read(file, 32));
        return system.find() ? Optional.of(parse(file, system.group(1))) : Optional.empty();
    }

    /** The UTM zone of WGS 84 that holds a place. */
    public static Crs utm(double longitude, double latitude) {
        int zone = 1 + Math.floorMod((int) Math.floor((longitude + 180) / 6), 60);
        return registered((latitude < 0 ? 32_700 : 32_600) + zone).orElseThrow().crs();
    }

    /** Empty unless the text defines a horizontal system with its unit. */
    static Optional<Reference> of(Wkt root) {
        double height = root.find("VERT_CS", "VERTCS", "VERTCRS")
                .map(Wkt::metresPerUnit)
                .orElse(Double.NaN);
        Optional<Wkt> projected = root.find("PROJCS", "PROJCRS");
        Optional<Wkt> flat = projected.or(() -> root.find("LOCAL_CS", "ENGCRS"));
        if (flat.isEmpty()) {
            return root.find("GEOGCS", "GEOGCRS", "GEODCRS")
                    .filter(system -> !(Math.abs(Math.toDegrees(system.metresPerUnit()) - 1) > 1e-9))
                    .map(system -> new Reference(
                            GridMapping.geographic(system), height, "is in degrees of longitude and latitude"));
        }
        Wkt system = flat.get();
        double unit = system.metresPerUnit();
        if (!(unit > 0 && Double.isFinite(unit))) {
            return Optional.empty();
        }
        if (projected.isEmpty()) {
            return Optional.of(local(0, unit).withHeight(height));
        }
        String method = system.find("PROJECTION", "METHOD").map(Wkt::name).orElse("");
        String unfit = "";
        if (STRETCHED.matcher(Wkt.plain(system.name() + method)).find()) {
            unfit = "is in " + system.name() + ", whose metres are not metres on the ground";
        } else if (Wkt.plain(method).contains("southorient")) {
            unfit = "is in " + system.name() + ", whose axes point west and south";
        }
        return Optional.of(new Reference(GridMapping.of(system), height, unfit));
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
        return metresPerHeight > 0 ? this : new Reference(crs, other.metresPerHeight, unfit, other.depths);
    }
}
