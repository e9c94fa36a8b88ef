package org.thalweg.io.crs;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.thalweg.io.InputException;
import org.thalweg.io.text.TextFile;

/**
 * What a file says of its coordinates.
 *
 * @param metresPerHeight the length of the vertical unit, m, or NaN where none is stated
 * @param unfit why lengths on this map are not lengths on the ground, or empty where they are
 */
public record Reference(Crs crs, double metresPerHeight, String unfit) {
    /** Nothing is said. */
    public static final Reference NONE = new Reference(Crs.NONE, Double.NaN, "");

    static final Reference DEGREES = new Reference(Crs.NONE, Double.NaN, "is in degrees of longitude and latitude");

    /** World maps, which stretch a river by the secant of its latitude. */
    private static final Pattern STRETCHED = Pattern.compile(
            "pseudomercator|webmercator|auxiliarysphere|popularvisuali|worldmercator|equidistantcylindrical|equirectangular|platecarree");

    /** Reads a {@code .prj} file. */
    public static Reference read(Path file) {
        String text = TextFile.read(file, 1);
        return text.isBlank()
                ? NONE
                : Wkt.parse(text)
                        .flatMap(Reference::of)
                        .orElseThrow(() -> new InputException(
                                file,
                                "this is not a coordinate system in well-known text. Write it anew with"
                                        + " `gdalsrsinfo -o wkt1 EPSG:CODE`, giving your system's code."));
    }

    /** Empty unless the text defines a horizontal system with its unit. */
    static Optional<Reference> of(Wkt root) {
        double height = root.find("VERT_CS", "VERTCS", "VERTCRS")
                .map(Wkt::metresPerUnit)
                .orElse(Double.NaN);
        Optional<Wkt> projected = root.find("PROJCS", "PROJCRS");
        Optional<Wkt> flat = projected.or(() -> root.find("LOCAL_CS", "ENGCRS"));
        if (flat.isEmpty()) {
            return root.find("GEOGCS", "GEOGCRS", "GEODCRS").map(system -> DEGREES);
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

    Reference withHeight(double metres) {
        return metres > 0 ? new Reference(crs, metres, unfit) : this;
    }
}
