package org.thalweg.io.terrain;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.thalweg.io.InputException;
import org.thalweg.io.crs.Reference;
import org.thalweg.io.terrain.Mosaic.Patch;
import org.thalweg.io.terrain.Mosaic.Piece;
import org.thalweg.io.terrain.Pixels.Packing;
import org.thalweg.io.text.Numbers;
import org.thalweg.io.text.TextFile;

/** GDAL's VRT, as gdalbuildvrt and gdal_translate write it: one band that is laid together from local files. */
final class VirtualRaster {
    private static final int DEEPEST = 4;
    private static final String CONVERT = "Make a GeoTIFF of it: gdal_translate IN.vrt OUT.tif";

    /** GDAL's virtual file systems, its drivers' prefixes, addresses, network shares, and XML in place of a name. */
    private static final Pattern NOT_A_FILE = Pattern.compile("(?s)(?:/vsi|\\w{2,}:|//|<).*");

    private final RasterRequest request;

    /** Counted over all nested files, since a few that name each other many times would never end. */
    private int sources;

    private VirtualRaster(RasterRequest request) {
        this.request = request;
    }

    static boolean opens(String text) {
        return text.startsWith("<") && text.toLowerCase(Locale.ROOT).contains("<vrtdataset");
    }

    static Pixels open(Path file, RasterRequest request) {
        return new VirtualRaster(request).open(file, 1);
    }

    private Pixels open(Path file, int depth) {
        if (depth > DEEPEST) {
            throw new InputException(
                    file, "VRTs are nested more than " + DEEPEST + " deep here, or name each other. " + CONVERT);
        }
        VrtElement root = VrtElement.root(file);
        VrtElement band = band(root);
        RasterExtent frame = frame(root);
        List<VrtElement> parts = band.children(".*Source");
        sources += parts.size();
        if (sources > Mosaic.MOST_TILES) {
            throw SurveyTiles.tooMany(file, Mosaic.MOST_TILES, "tile");
        }
        List<Path> paths = parts.stream().map(VirtualRaster::path).toList();
        List<Supplier<Pixels>> tiles =
                paths.stream().map(path -> tile(file, path, depth)).toList();
        int present = paths.stream().map(Files::isRegularFile).toList().indexOf(true);
        if (tiles.isEmpty()) {
            throw new InputException(file, "this VRT names no tiles. Write it anew with gdalbuildvrt.");
        }
        // gdalbuildvrt does not carry over what its tiles say of their values.
        Pixels first = tiles.get(Math.max(0, present)).get();
        Packing packing =
                new Packing(band.number("NoDataValue", Double.NaN), band.number("Scale", 1), band.number("Offset", 0));
        List<Piece> pieces = new ArrayList<>();
        for (int n = 0; n < parts.size(); n++) {
            Supplier<Pixels> tile = tiles.get(n);
            VrtElement part = parts.get(n);
            pieces.add(piece(part, paths.get(n), () -> converted(band, part, first, tile.get()), frame));
        }
        boolean rescaled = parts.stream().anyMatch(part -> part.number("ScaleRatio", 1) != 1);
        String unit = band.text("UnitType");
        return new Pixels(
                file,
                "a VRT with " + Numbers.count(parts.size(), "tile") + ", joined to a raster",
                frame,
                () -> rescaled ? system(root, first) : system(root, first).orVerticalOf(first.stated()),
                unit.isEmpty() && !rescaled ? first.unit() : unit,
                (first.downwards() || first.stated().depths())
                        && parts.stream().allMatch(part -> part.number("ScaleRatio", 1) > 0),
                packing,
                new Mosaic(frame.rows(), pieces, true)::scan);
    }

    private static VrtElement band(VrtElement root) {
        List<VrtElement> bands = root.children("VRTRasterBand");
        if (bands.size() != 1) {
            throw new InputException(
                    root.file(),
                    "it has " + bands.size() + " bands. Take the one that holds the values:"
                            + " gdal_translate -b BAND IN.vrt OUT.tif");
        }
        for (VrtElement element : List.of(root, bands.get(0))) {
            if (!element.text("subClass").matches("|VRTSourcedRasterBand")) {
                throw unread(root, Numbers.quote(element.text("subClass")));
            }
            if (element.child("MaskBand").isPresent()) {
                throw new InputException(root.file(), GeoTiff.MASKED);
            }
        }
        return bands.get(0);
    }

    private static InputException unread(VrtElement element, String feature) {
        return new InputException(element.file(), "this VRT uses " + feature + ", which cannot be read. " + CONVERT);
    }

    private static RasterExtent frame(VrtElement root) {
        double columns = root.number("rasterXSize", 0);
        double rows = root.number("rasterYSize", 0);
        Pixels.checkSides(root.file(), columns, rows);
        double[] place = Arrays.stream(root.text("GeoTransform").split("\\s*,\\s*"))
                .mapToDouble(Numbers::parse)
                .toArray();
        if (columns < 1
                || rows < 1
                || place.length != 6
                || !Arrays.stream(place).allMatch(Double::isFinite)) {
            throw new InputException(
                    root.file(), "this VRT lacks its size or its GeoTransform. Write it anew with gdalbuildvrt.");
        }
        if (place[1] <= 0 || place[2] != 0 || place[4] != 0 || place[5] >= 0) {
            throw new InputException(
                    root.file(), "north is not up in this VRT. Resample it: gdalwarp -r bilinear IN.vrt OUT.tif");
        }
        return new RasterExtent((int) columns, (int) rows, place[0], place[3] + rows * place[5], place[1], -place[5]);
    }

    private static Reference system(VrtElement root, Pixels first) {
        String text = root.text("SRS");
        return text.isEmpty()
                ? first.reference().get()
                : Reference.named(text)
                        .orElseThrow(
                                () -> new InputException(
                                        root.file(),
                                        "its SRS is not a system that Thalweg knows. Write it anew with gdalbuildvrt -a_srs EPSG:CODE."));
    }

    private static Path path(VrtElement source) {
        String name = source.text("SourceFilename").replace('\\', '/');
        try {
            if (!name.isEmpty() && !NOT_A_FILE.matcher(name).matches()) {
                return source.file().resolveSibling(name);
            }
        } catch (InvalidPathException e) {
            throw new InputException(
                    source.file(), "this system cannot spell " + Numbers.quote(name) + ". Set LANG=C.UTF-8.");
        }
        throw new InputException(
                source.file(),
                "it names " + Numbers.quote(name) + ", and only plain files on this machine are read. " + CONVERT);
    }

    /** A tile is opened when it is needed: a country's VRT often comes with only the tiles of one valley. */
    private Supplier<Pixels> tile(Path file, Path path, int depth) {
        if (!Files.isRegularFile(path)) {
            return () -> {
                throw new InputException(
                        file,
                        "its tile " + path + " is missing. Put it there, or write the VRT anew with gdalbuildvrt.");
            };
        }
        if (TextFile.start(path).matches("(?s)[^IMC\u0089].*") && opens(TextFile.opening(path))) {
            Pixels nested = open(path, depth + 1);
            return () -> nested;
        }
        return () -> RasterFile.stored(path, request)
                .orElseThrow(() -> new InputException(
                        file, "its tile " + path + " is not a GeoTIFF, an ESRI ASCII grid or NetCDF. " + CONVERT));
    }

    private Piece piece(VrtElement source, Path path, Supplier<Pixels> pixels, RasterExtent frame) {
        Optional<VrtElement> unknown = source.is("SimpleSource|ComplexSource")
                ? source.child("LUT|Exponent|ColorTableComponent")
                : Optional.of(source);
        if (unknown.isPresent()) {
            throw unread(source, Numbers.quote(unknown.get().name()));
        }
        if (!source.text("SourceBand").matches("1?")) {
            throw unread(source, "the band " + Numbers.quote(source.text("SourceBand")) + " of a tile");
        }
        if (source.child("SrcRect").isPresent() != source.child("DstRect").isPresent()) {
            throw unread(source, "only one of SrcRect and DstRect");
        }
        Patch whole = new Patch(0, 0, frame.columns(), frame.rows());
        Patch from = source.child("SrcRect").map(VirtualRaster::patch).orElse(whole);
        Patch to = source.child("DstRect").map(VirtualRaster::patch).orElse(whole);
        String resampling = source.text("resampling");
        boolean linear = !from.matches(to) && !resampling.matches("(?i)|near.*");
        if (linear && (!resampling.equalsIgnoreCase("bilinear") || from.width() > to.width())) {
            throw unread(source, "the resampling " + Numbers.quote(resampling));
        }
        boolean opaque = source.is("SimpleSource")
                || (source.text("NODATA").isEmpty()
                        && !source.text("UseMaskBand").equalsIgnoreCase("true"));
        return new Piece(path, pixels, from, to, opaque, linear && request.classes() == null);
    }

    private static Patch patch(VrtElement rectangle) {
        Patch patch = new Patch(
                rectangle.number("xOff", Double.NaN),
                rectangle.number("yOff", Double.NaN),
                rectangle.number("xSize", 0),
                rectangle.number("ySize", 0));
        if (!(patch.width() > 0 && patch.height() > 0)
                || !Double.isFinite(patch.left() + patch.top() + patch.width() + patch.height())) {
            throw new InputException(
                    rectangle.file(),
                    "a " + rectangle.name() + " lacks its place or its size. Write the VRT anew with gdalbuildvrt.");
        }
        return patch;
    }

    /** GDAL takes a tile's values as they are stored, scales them as the source says, and rounds them to the band's type. */
    private static Pixels converted(VrtElement band, VrtElement source, Pixels first, Pixels tile) {
        SurveyTiles.checkAlike(first, tile);
        boolean complex = source.is("ComplexSource");
        double ratio = complex ? source.number("ScaleRatio", 1) : 1;
        double offset = complex ? source.number("ScaleOffset", 0) : 0;
        Packing own = tile.packing();
        boolean unscaled = ratio == 1 && offset == 0 && band.number("Scale", 1) == 1 && band.number("Offset", 0) == 0;
        if (unscaled && (own.scale() != 1 || own.offset() != 0)) {
            throw new InputException(
                    band.file(),
                    "it leaves out the scale and offset of " + tile.file().getFileName()
                            + ". List the tiles in place of the VRT.");
        }
        DoubleUnaryOperator rounding = rounding(band);
        return tile.withValues(new Packing(own.nodata(), 1, 0), tile.scanner())
                .unpacked(
                        complex ? source.number("NODATA", Double.NaN) : Double.NaN,
                        value -> rounding.applyAsDouble(value * ratio + offset));
    }

    private static DoubleUnaryOperator rounding(VrtElement band) {
        return switch (band.text("dataType").toLowerCase(Locale.ROOT)) {
            case "float64" -> value -> value;
            case "float32" -> value -> (float) value;
            case "byte", "" -> whole(0, 255);
            case "int8" -> whole(Byte.MIN_VALUE, Byte.MAX_VALUE);
            case "uint16" -> whole(0, 65_535);
            case "int16" -> whole(Short.MIN_VALUE, Short.MAX_VALUE);
            case "uint32" -> whole(0, 0xFFFF_FFFFL);
            case "int32" -> whole(Integer.MIN_VALUE, Integer.MAX_VALUE);
            default -> throw unread(band, "the type " + Numbers.quote(band.text("dataType")));
        };
    }

    private static DoubleUnaryOperator whole(double least, double most) {
        return value -> Math.max(least, Math.min(most, Math.copySign(Math.floor(Math.abs(value) + 0.5), value)));
    }
}
