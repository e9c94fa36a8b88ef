package org.thalweg.io.terrain;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.thalweg.io.InputException;
import org.thalweg.io.crs.Crs;
import org.thalweg.io.crs.Projection;
import org.thalweg.io.crs.Reference;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Hints;
import org.thalweg.io.text.Numbers;
import org.thalweg.io.text.TextFile;

/** Opens a raster or soundings of any known format, which it tells by the content and not by the name. */
public final class RasterFile {
    private static final int SMALL_HOLE = 5;

    private RasterFile() {}

    /**
     * Opens a file for reading.
     *
     * @param target the system to deliver it in; null for its own or, if that distorts lengths, its UTM zone
     */
    public static SurveyFile open(Path file, Hints hints, @Nullable Crs target) {
        String start = TextFile.start(file);
        if (start.matches("II[*+]\0|MM\0[*+]")) {
            return survey(GeoTiff.open(file), hints, target);
        }
        if (start.matches("(?s)CDF[\1\2\5]|\u0089HDF")) {
            return survey(NetcdfGrid.open(file, hints), hints, target);
        }
        if (start.matches("LASF|\u0089PNG|PK\3\4|EHFA|\0\0'\n|(?s)\u001F\u008B..")) {
            throw new InputException(
                    file,
                    "this is not a GeoTIFF, an ESRI ASCII grid, NetCDF or a table of points."
                            + " Unpack it if it is an archive, or convert it: gdal_translate IN OUT.tif");
        }
        return AsciiGrid.opens(TextFile.opening(file))
                ? survey(AsciiGrid.open(file), hints, target)
                : Soundings.open(file, hints, target);
    }

    private static SurveyFile survey(Pixels pixels, Hints hints, @Nullable Crs target) {
        RasterExtent own = pixels.frame();
        Reference reference = reference(pixels.file(), pixels.reference(), own, hints, target);
        Crs crs = delivered(pixels.file(), reference, own, target);
        double nodata = hints.number("nodata", Dimension.NONE).orElse(Double.NaN);
        String reading = pixels.format() + " of " + own.columns() + " x " + own.rows() + " pixels of "
                + Numbers.show(own.dx()) + " x " + Numbers.show(own.dy()) + where(reference, crs);
        if (!crs.contradicts(reference.crs())) {
            return new SurveyFile(
                    own,
                    crs,
                    reference,
                    pixels.unit(),
                    SMALL_HOLE * Math.max(own.dx(), own.dy()),
                    reading,
                    wanted -> pixels.read(wanted, nodata));
        }
        Warp warp = new Warp(pixels, nodata, reference.crs(), crs);
        return new SurveyFile(
                warp.frame(),
                crs,
                reference,
                pixels.unit(),
                SMALL_HOLE * warp.frame().dx(),
                reading,
                warp::read);
    }

    /** The system that the hint {@code crs} names. */
    public static Optional<Reference> given(Path file, Hints hints) {
        String name = hints.text("crs");
        return name.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        Reference.named(name)
                                .orElseThrow(
                                        () -> new InputException(
                                                file,
                                                "crs is " + Numbers.quote(name)
                                                        + ", which Thalweg does not know. Give a code such as \"EPSG:26912\", well-known text, or \"local\".")));
    }

    static Reference reference(
            Path file, Supplier<Reference> stated, RasterExtent frame, Hints hints, @Nullable Crs target) {
        Optional<Reference> given = given(file, hints);
        Reference reference =
                given.map(named -> named.withHeight(heightUnit(stated, named))).orElseGet(stated);
        boolean onGlobe = frame.west() >= -181 && frame.east() <= 361 && frame.south() >= -91 && frame.north() <= 91;
        if (reference.crs().inDegrees() && !onGlobe) {
            throw new InputException(
                    file,
                    "it is said to be in degrees, but spans " + frame.extent()
                            + ". Put the longitude first, or to name its system, "
                            + hints.advice("crs", "\"EPSG:26912\""));
        }
        // A flume is as small, but lies near its origin.
        boolean tiny = Math.max(frame.east() - frame.west(), frame.north() - frame.south()) < 1
                && Math.abs(frame.west()) + Math.abs(frame.south()) > 5;
        if (given.isEmpty() && !reference.crs().known() && onGlobe && tiny && (target == null || target.known())) {
            throw new InputException(
                    file,
                    "it names no coordinate system, and " + frame.extent() + " looks like degrees. If so, "
                            + hints.advice("crs", "\"EPSG:4326\"") + " For metres, the value is \"local\".");
        }
        return reference;
    }

    /** A case that names the map's system does not thereby undo the file's unit of height. */
    private static double heightUnit(Supplier<Reference> stated, Reference named) {
        try {
            return Double.isNaN(named.metresPerHeight()) ? stated.get().metresPerHeight() : named.metresPerHeight();
        } catch (InputException unknownSystem) {
            return Double.NaN;
        }
    }

    static Crs delivered(Path file, Reference reference, RasterExtent frame, @Nullable Crs target) {
        if (reference.unfit().isEmpty()) {
            return target == null ? reference.crs() : target;
        }
        if (!reference.crs().known() || (target != null && !target.known())) {
            throw new InputException(
                    file,
                    "it " + reference.unfit() + ", and cannot be projected. Name the terrain's system with the key crs,"
                            + " or project the file: gdalwarp -t_srs EPSG:CODE -r bilinear -dstnodata -9999 IN OUT.tif");
        }
        if (target != null) {
            return target;
        }
        double[] centre = {(frame.west() + frame.east()) / 2, (frame.south() + frame.north()) / 2};
        centre = reference.crs().inDegrees()
                ? centre
                : Projection.between(reference.crs(), Reference.wgs84().crs()).apply(centre[0], centre[1]);
        return Reference.utm(centre[0], centre[1]);
    }

    static String where(Reference reference, Crs crs) {
        if (!reference.crs().known()) {
            return ", with no coordinate system";
        }
        return ", in " + reference.crs().label()
                + (crs.contradicts(reference.crs()) ? ", projected to " + crs.label() : "");
    }
}
