package org.thalweg.io.terrain;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.thalweg.io.InputException;
import org.thalweg.io.crs.GeoKeys;
import org.thalweg.io.crs.Reference;
import org.thalweg.io.text.Numbers;
import org.thalweg.io.text.TextFile;

/** A GeoTIFF of one band, with GDAL's tags for no data, scale, offset and unit. */
final class GeoTiff {
    private static final int PIXEL_SCALE = 33_550;
    private static final int TIE_POINTS = 33_922;
    private static final int TRANSFORMATION = 34_264;
    private static final int KEY_DIRECTORY = 34_735;
    private static final int KEY_DOUBLES = 34_736;
    private static final int KEY_TEXTS = 34_737;
    private static final int GDAL_NODATA = 42_113;
    private static final int MASK_IMAGE = 4;
    private static final int UNSIGNED = 1;
    private static final int SIGNED = 2;
    private static final int FLOATING = 3;

    /** None, LZW, Deflate under both its codes, and PackBits. */
    private static final Set<Integer> COMPRESSIONS = Set.of(1, 5, 8, 32_946, 32_773);

    private static final Map<Integer, String> OTHER_COMPRESSIONS =
            Map.of(7, "JPEG", 34_887, "LERC", 34_925, "LZMA", 50_000, "ZSTD", 50_001, "WebP");
    private static final String CONVERT = "gdal_translate -co COMPRESS=DEFLATE IN OUT.tif";

    private final Path file;
    private final TiffTags tags;
    private final int columns;
    private final int rows;
    private final int bits;
    private final int format;

    private GeoTiff(Path file, TiffTags tags) {
        this.file = file;
        this.tags = tags;
        columns = tags.integer(TIFF.TAG_IMAGE_WIDTH, 0);
        rows = tags.integer(TIFF.TAG_IMAGE_HEIGHT, 0);
        bits = tags.integer(TIFF.TAG_BITS_PER_SAMPLE, 1);
        format = tags.integer(TIFF.TAG_SAMPLE_FORMAT, UNSIGNED);
    }

    static MapRaster read(Path file) {
        try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
            CompoundDirectory images = (CompoundDirectory) new TIFFReader().read(in);
            GeoTiff tiff = new GeoTiff(file, new TiffTags(images.getDirectory(0)));
            tiff.checkEncoding();
            tiff.checkBlocks(in.length());
            tiff.checkMasks(images);
            in.seek(0);
            return tiff.raster(in);
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The decoder meets damage with whatever exception its arithmetic runs into.
            throw damaged(file, e.getMessage() == null ? "its data end early" : e.getMessage());
        }
    }

    private static InputException damaged(Path file, String sign) {
        return new InputException(
                file,
                "this TIFF is damaged or cut short (" + sign + "). Copy it again; if GDAL reads it, rewrite it: "
                        + CONVERT);
    }

    private void checkEncoding() {
        int compression = tags.integer(TIFF.TAG_COMPRESSION, 1);
        if (!COMPRESSIONS.contains(compression)) {
            throw new InputException(
                    file,
                    OTHER_COMPRESSIONS.getOrDefault(compression, "type " + compression)
                            + " compression cannot be read. Convert the file: " + CONVERT);
        }
        int bands = tags.integer(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
        if (bands != 1) {
            throw new InputException(
                    file,
                    "it has " + bands + " bands, so it may be a picture. Export the values"
                            + " themselves, or take the band that holds them: gdal_translate -b 1 IN OUT.tif");
        }
        boolean known = format == FLOATING
                ? bits == 32 || bits == 64
                : format < FLOATING && (bits == 8 || bits == 16 || bits == 32);
        if (!known || tags.integer(TIFF.TAG_ORIENTATION, 1) != 1) {
            throw new InputException(
                    file,
                    "its pixels are of an unusual type or order. Convert the file:"
                            + " gdal_translate -ot Float32 IN OUT.tif");
        }
        if (columns < 1 || rows < 1) {
            throw damaged(file, "it has no pixels");
        }
        RasterFile.checkSize(file, columns, rows, Double.BYTES + bits / 4);
    }

    private void checkBlocks(long length) {
        boolean tiled = tags.numbers(TIFF.TAG_TILE_OFFSETS).length > 0;
        double[] offsets = tags.numbers(tiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
        double[] sizes = tags.numbers(tiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
        if (tags.integer(TIFF.TAG_TILE_WIDTH, 0) > Math.max(1 << 16, 2L * columns)) {
            throw damaged(file, "its tiles are far wider than the image");
        }
        for (int n = 0; n < offsets.length; n++) {
            if (offsets[n] == 0) {
                throw new InputException(
                        file, "it is sparse: some blocks were never written. Fill them in: " + CONVERT);
            }
            if (n < sizes.length && offsets[n] + sizes[n] > length) {
                throw damaged(file, "its data end early");
            }
        }
    }

    private void checkMasks(CompoundDirectory images) {
        boolean masked = Files.exists(Path.of(file + ".msk"));
        for (int n = 1; n < images.directoryCount(); n++) {
            masked |= (new TiffTags(images.getDirectory(n)).integer(TIFF.TAG_SUBFILE_TYPE, 0) & MASK_IMAGE) != 0;
        }
        if (masked) {
            throw new InputException(
                    file,
                    "a mask marks its empty pixels. Mark them with a value instead:"
                            + " gdalwarp -ot Float32 -dstnodata -9999 IN OUT.tif");
        }
    }

    private MapRaster raster(ImageInputStream in) throws IOException {
        GeoKeys keys = new GeoKeys(tags.numbers(KEY_DIRECTORY), tags.numbers(KEY_DOUBLES), tags.text(KEY_TEXTS));
        double[] place = placement(keys.pixelIsPoint());
        double dx = place[2];
        double dy = place[3];
        Frame frame = new Frame(columns, rows, place[0], Math.min(place[1], place[1] + rows * dy), dx, Math.abs(dy));
        Reference reference = reference(keys);
        double nodata = nodata();
        double scale = gdalNumber("scale", 1);
        double offset = gdalNumber("offset", 0);
        Raster pixels = decode(in);
        double[] values = new double[columns * rows];
        double[] row = new double[columns];
        for (int j = 0; j < rows; j++) {
            pixels.getSamples(0, dy < 0 ? rows - 1 - j : j, columns, 1, 0, row);
            for (int i = 0; i < columns; i++) {
                double value = withSign(row[i]);
                values[j * columns + i] = RasterFile.missing(value, nodata) ? Double.NaN : value * scale + offset;
            }
        }
        return new MapRaster(frame, values, reference, tags.gdalItem("unittype|units?"));
    }

    private static Raster decode(ImageInputStream in) throws IOException {
        ImageReader reader = new TIFFImageReaderSpi().createReaderInstance();
        try {
            reader.setInput(in);
            // read() would clamp floats to the range of a colour.
            return reader.readRaster(0, null);
        } finally {
            reader.dispose();
        }
    }

    /** Java's images do not keep the sign of every integer type. */
    private double withSign(double sample) {
        if (format == FLOATING) {
            return sample;
        }
        long high = (long) sample << (Long.SIZE - bits);
        return (double) (format == SIGNED ? high >> (Long.SIZE - bits) : high >>> (Long.SIZE - bits));
    }

    /** The outer corner of the first pixel, then the steps to the next column and the next row. */
    private double[] placement(boolean pixelIsPoint) {
        double[] scale = tags.numbers(PIXEL_SCALE);
        double[] tie = tags.numbers(TIE_POINTS);
        double[] matrix = tags.numbers(TRANSFORMATION);
        double[] place;
        if (scale.length >= 2 && tie.length >= 6) {
            // GDAL takes the rows to run south whatever the scale's sign.
            double dy = -Math.abs(scale[1]);
            place = new double[] {tie[3] - tie[0] * scale[0], tie[4] - tie[1] * dy, scale[0], dy};
        } else if (matrix.length == 16) {
            boolean turned = Math.abs(matrix[1]) * rows + Math.abs(matrix[4]) * columns > 1e-6 * Math.abs(matrix[0]);
            place = new double[] {matrix[3], matrix[7], turned ? Double.NaN : matrix[0], matrix[5]};
        } else {
            throw new InputException(
                    file,
                    "this TIFF does not say where its pixels lie. If a world file or control"
                            + " points place it, make a GeoTIFF of it: gdalwarp IN OUT.tif");
        }
        if (!Arrays.stream(place).allMatch(Double::isFinite) || place[2] <= 0 || place[3] == 0) {
            throw new InputException(
                    file, "its rows do not run from west to east. Resample it: gdalwarp -r bilinear IN OUT.tif");
        }
        if (pixelIsPoint) {
            place[0] -= place[2] / 2;
            place[1] -= place[3] / 2;
        }
        return place;
    }

    private Reference reference(GeoKeys keys) {
        Optional<Reference> stated = keys.reference();
        return stated.filter(reference ->
                        reference.crs().known() || !reference.unfit().isEmpty())
                .or(() -> RasterFile.projectionBeside(file))
                .or(() -> stated)
                .orElseThrow(() -> new InputException(
                        file,
                        "its coordinate system is not one that Thalweg knows."
                                + " Put the definition beside it: gdalsrsinfo -o wkt1 NAME.tif > NAME.prj"));
    }

    /** A GIS that must not change a file keeps its changes in an .aux.xml, which then overrides the file. */
    private double nodata() {
        String text = tags.text(GDAL_NODATA);
        Path auxiliary = Path.of(file + ".aux.xml");
        if (Files.isRegularFile(auxiliary)) {
            String xml = TextFile.read(auxiliary, 32);
            if (Pattern.compile("<(?:GeoTransform|Scale|Offset)>").matcher(xml).find()) {
                throw new InputException(
                        file,
                        auxiliary.getFileName() + " changes its place or its values." + " Merge the two: " + CONVERT);
            }
            Matcher override = Pattern.compile("<NoDataValue[^>]*>([^<]*)<").matcher(xml);
            text = override.find() ? override.group(1) : text;
        }
        double nodata = Numbers.parse(text.strip().replace(',', '.'));
        return format == FLOATING && bits == 32 ? (float) nodata : nodata;
    }

    private double gdalNumber(String name, double otherwise) {
        String text = tags.gdalItem(name + "\"[^>]* role=\"" + name);
        double value = text.isEmpty() ? otherwise : Numbers.parse(text);
        if (!Double.isFinite(value)) {
            throw damaged(file, "its " + name + " is " + Numbers.quote(text));
        }
        return value;
    }
}
