package org.thalweg.io.terrain;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.thalweg.io.InputException;
import org.thalweg.io.crs.Reference;
import org.thalweg.io.text.TextFile;

/** Reads a raster of any known format, which it tells by the content and not by the name. */
public final class RasterFile {
    private RasterFile() {}

    /** A raster on a map whose lengths are those on the ground. */
    public static MapRaster read(Path file) {
        MapRaster raster = readAnywhere(file);
        String unfit = raster.reference().unfit();
        if (!unfit.isEmpty()) {
            throw new InputException(
                    file,
                    "the raster " + unfit + ". Project it to a local system such as its UTM zone:"
                            + " gdalwarp -t_srs EPSG:CODE -r bilinear -dstnodata -9999 IN OUT.tif");
        }
        return raster;
    }

    static MapRaster readAnywhere(Path file) {
        try {
            String start;
            try (InputStream in = Files.newInputStream(file)) {
                start = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
            }
            return start.matches("II[*+]\0|MM\0[*+]") ? GeoTiff.read(file) : AsciiGrid.read(file);
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    /** The file of the same name with another extension, in either case. */
    static Optional<Path> beside(Path file, String extension) {
        String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
        return Stream.of(extension, extension.toUpperCase(Locale.ROOT))
                .map(ending -> file.resolveSibling(stem + "." + ending))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    static Optional<Reference> projectionBeside(Path file) {
        return beside(file, "prj").map(Reference::read);
    }

    /** Refuses a raster that would not fit in memory while it is read, before anything is allocated. */
    static void checkSize(Path file, double columns, double rows, int bytesPerPixel) {
        double needed = columns * rows * bytesPerPixel;
        if (columns * rows > 2e9 || needed > 0.8 * Runtime.getRuntime().maxMemory()) {
            throw new InputException(
                    file,
                    String.format(
                            Locale.ROOT,
                            "reading %.0f x %.0f pixels takes %.0f MB, and Java has %d MB. Crop or coarsen the raster"
                                    + " (gdal_translate -projwin, or -tr), or raise -Xmx in JAVA_OPTS.",
                            columns,
                            rows,
                            needed / (1 << 20),
                            Runtime.getRuntime().maxMemory() >> 20));
        }
    }

    /** Whether a value stands for no data. Writers round the largest float in many ways, and none is a measurement. */
    static boolean missing(double value, double nodata) {
        return value == nodata || !(Math.abs(value) < 1e30);
    }
}
