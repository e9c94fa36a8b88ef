package org.thalweg.io.terrain;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.thalweg.io.InputException;
import org.thalweg.io.crs.Crs;
import org.thalweg.io.crs.Projection;
import org.thalweg.io.crs.Reference;
import org.thalweg.io.text.Hints;
import org.thalweg.io.text.Numbers;
import org.thalweg.io.text.TextFile;

/** Opens a raster or soundings of any known format, which it tells by the content and not by the name. */
public final class RasterFile {
    /** A real code as the example would be copied, and put the river somewhere else. */
    public static final String ANY_CODE = "\"EPSG:CODE\"";

    private static final int SMALL_HOLE = 5;

    private RasterFile() {}

    /** Opens a survey for reading. */
    public static SurveyFile open(SurveyTiles tiles, RasterRequest request) {
        List<Optional<Pixels>> rasters =
                tiles.files().stream().map(file -> raster(file, request)).toList();
        int points = rasters.indexOf(Optional.<Pixels>empty());
        if (points < 0) {
            return survey(tiles.join(rasters.stream().flatMap(Optional::stream).toList(), request), request);
        }
        if (rasters.stream().anyMatch(Optional::isPresent) || request.classes() != null) {
            throw new InputException(
                    tiles.files().get(points),
                    "this is no raster, so it can neither be joined with rasters nor hold classes."
                            + " Is it the right file? If it holds points, grid them with gdal_grid.");
        }
        return Soundings.open(tiles, request);
    }

    private static Optional<Pixels> raster(Path file, RasterRequest request) {
        return stored(file, request)
                .or(() -> VirtualRaster.opens(TextFile.opening(file))
                        ? Optional.of(VirtualRaster.open(file, request))
                        : Optional.empty());
    }

    /** A raster that holds its own pixels. Empty for any other text. */
    static Optional<Pixels> stored(Path file, RasterRequest request) {
        String start = TextFile.start(file);
        if (start.matches("II[*+]\0|MM\0[*+]")) {
            return Optional.of(GeoTiff.open(file));
        }
        if (start.matches("(?s)CDF[\1\2\5]|\u0089HDF")) {
            return Optional.of(NetcdfGrid.open(file, request));
        }
        if (start.matches("LASF|\u0089PNG|PK\3\4|EHFA|DS(?:AA|BB|RB)|\0\0'\n|(?s)\u001F\u008B..")
                || TextFile.opening(file).matches("(?is)(?:north|proj):.*\\bcols:.*")) {
            throw new InputException(
                    file,
                    "this is not a GeoTIFF, an ESRI ASCII grid, NetCDF, a VRT or a table of points."
                            + " Unpack it if it is an archive, or convert it: gdal_translate IN OUT.tif");
        }
        return AsciiGrid.opens(TextFile.opening(file)) ? Optional.of(AsciiGrid.open(file)) : Optional.empty();
    }

    private static SurveyFile survey(Pixels stored, RasterRequest request) {
        DoubleUnaryOperator classes = request.classes();
        // The mean of two classes is a third, or none.
        Pixels pixels = classes == null ? stored : stored.unpacked(request.nodata(), classes);
        double nodata = classes == null ? request.nodata() : Double.NaN;
        RasterExtent own = pixels.frame();
        Reference reference = reference(pixels.file(), pixels.reference(), own, request.hints(), request.target());
        Crs crs = delivered(pixels.file(), reference, own, request.target());
        Projection projection = projection(reference, crs, own);
        Warp warp = projection == null ? null : new Warp(pixels, nodata, reference.crs(), projection, classes != null);
        RasterExtent frame = warp == null ? own : warp.frame();
        return new SurveyFile(
                frame,
                crs,
                reference,
                projection,
                pixels.unit(),
                pixels.downwards() || reference.depths(),
                pixels.packing()::stored,
                SMALL_HOLE * (warp == null ? Math.max(own.dx(), own.dy()) : frame.dx()),
                pixels.format() + " of " + own.columns() + " x " + own.rows() + " pixels of " + Numbers.show(own.dx())
                        + " x " + Numbers.show(own.dy()) + where(reference, projection),
                warnings(projection),
                warp == null
                        ? new Resolution(own.dx(), own.dy(), true, wanted -> pixels.readAsFineAs(wanted, nodata))
                        : new Resolution(
                                Math.min(frame.dx(), frame.dy()),
                                Math.min(frame.dx(), frame.dy()),
                                false,
                                warp::readSharp),
                warp == null ? wanted -> pixels.read(wanted, nodata) : warp::read);
    }

    /** Null where there is nothing to project. The right shift of datum depends on the place. */
    static @Nullable Projection projection(Reference reference, Crs crs, RasterExtent frame) {
        double[] middle = middle(reference, frame);
        return crs.contradicts(reference.crs()) ? Projection.between(reference.crs(), crs, middle[0], middle[1]) : null;
    }

    private static double[] middle(Reference reference, RasterExtent frame) {
        double x = (frame.west() + frame.east()) / 2;
        return new double[] {reference.crs().inDegrees() && x > 180 ? x - 360 : x, (frame.south() + frame.north()) / 2};
    }

    static List<String> warnings(@Nullable Projection projection) {
        return projection == null ? List.of() : projection.warning().stream().toList();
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
                                                        + ", which Thalweg does not know. Give its code as \"EPSG:CODE\", well-known text, or \"local\".")));
    }

    static Reference reference(
            Path file, Supplier<Reference> stated, RasterExtent frame, Hints hints, @Nullable Crs target) {
        Optional<Reference> given = given(file, hints);
        // A case that names the map's system does not thereby undo the file's unit and direction of height.
        Reference reference =
                given.map(named -> named.orVerticalOf(Pixels.stated(stated))).orElseGet(stated);
        boolean onGlobe = frame.west() >= -181 && frame.east() <= 361 && frame.south() >= -91 && frame.north() <= 91;
        if (reference.crs().inDegrees() && !onGlobe) {
            throw new InputException(
                    file,
                    "it is said to be in degrees, but spans " + frame.extent()
                            + ". Put the longitude first, or to name its system, "
                            + hints.advice("crs", ANY_CODE));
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
        double[] centre = middle(reference, frame);
        centre = reference.crs().inDegrees()
                ? centre
                : Projection.between(reference.crs(), Reference.wgs84().crs(), centre[0], centre[1])
                        .apply(centre[0], centre[1]);
        return Reference.utm(centre[0], centre[1]);
    }

    static String where(Reference reference, @Nullable Projection projection) {
        if (!reference.crs().known()) {
            return ", with no coordinate system";
        }
        return projection == null ? ", in " + reference.crs().label() : ", " + projection.description();
    }
}
