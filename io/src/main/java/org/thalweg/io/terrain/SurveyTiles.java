package org.thalweg.io.terrain;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.thalweg.io.InputException;
import org.thalweg.io.crs.Reference;
import org.thalweg.io.terrain.Mosaic.Patch;
import org.thalweg.io.terrain.Mosaic.Piece;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Numbers;
import org.thalweg.io.text.TextFile;

/**
 * The files of one survey.
 *
 * @param name what messages call the whole: the folder, or the first file
 * @param ordered whether the user chose their order
 */
public record SurveyTiles(Path name, List<Path> files, boolean ordered) {
    private static final int MOST_ENTRIES = 100_000;

    /** Tiles whose corners differ by less than this share of a pixel lie on one grid. */
    private static final double ALIGNED = 1e-3;

    /** The endings of tiles, the likeliest first. A table or a VRT beside rasters is their index. */
    private static final List<String> ENDINGS = List.of("tiff?|gtif|asc|nc4?|grd|xyz", "vrt", "csv", "txt|dat|pts");

    /** Files and folders in the user's order, of which the last lies on top. */
    public static SurveyTiles of(List<Path> paths) {
        List<Path> files = new ArrayList<>();
        for (Path path : paths) {
            files.addAll(Files.isDirectory(path) ? inFolder(path) : List.of(path));
            if (files.size() > Mosaic.MOST_TILES) {
                throw tooMany(path, Mosaic.MOST_TILES, "tile");
            }
        }
        return new SurveyTiles(paths.get(0), List.copyOf(files), paths.size() > 1 || !Files.isDirectory(paths.get(0)));
    }

    static InputException tooMany(Path path, int most, String noun) {
        return new InputException(
                path, "there are more than " + Numbers.count(most, noun) + ". Keep only those around the river.");
    }

    /** By their names and not their content, so that a damaged tile is refused and not passed over. */
    private static List<Path> inFolder(Path folder) {
        List<Path> entries;
        try (Stream<Path> all = Files.list(folder)) {
            entries = all.limit(MOST_ENTRIES + 1).sorted().toList();
        } catch (IOException e) {
            throw TextFile.unreadable(folder, e);
        }
        if (entries.size() > MOST_ENTRIES) {
            throw tooMany(folder, MOST_ENTRIES, "file");
        }
        return ENDINGS.stream()
                .map(endings -> entries.stream()
                        .filter(entry -> String.valueOf(entry.getFileName())
                                .matches("(?i)(?!\\.|read.?me|licen[cs]e).*\\.(?:" + endings + ")"))
                        .filter(entry -> !Files.isDirectory(entry))
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElseThrow(() -> new InputException(
                        folder,
                        "this folder holds no .tif, .asc, .nc, .xyz or .csv. Unpack its archives, name the folder"
                                + " that holds the tiles themselves, or convert each: gdal_translate IN OUT.tif"));
    }

    /** The tiles as one raster, on the grid of the finest. */
    Pixels join(List<Pixels> tiles, RasterRequest request) {
        Pixels first = tiles.get(0);
        if (tiles.size() == 1) {
            return first;
        }
        tiles.forEach(tile -> checkAlike(first, tile));
        Optional<Reference> shared = sharedSystem(tiles);
        RasterExtent frame = frame(tiles.stream().map(Pixels::frame).toList());
        double nodata = request.nodata();
        List<Piece> pieces = tiles.stream()
                .map(tile -> piece(tile.unpacked(nodata, value -> value), frame, request.classes() == null))
                .toList();
        return new Pixels(
                name,
                Numbers.count(tiles.size(), "tile") + ", joined to a raster",
                frame,
                () -> shared.orElseGet(() -> tiles.stream()
                        .map(tile -> tile.reference().get())
                        .toList()
                        .get(0)),
                tiles.stream().map(Pixels::unit).max(Comparator.naturalOrder()).orElseThrow(),
                first.downwards(),
                Pixels.Packing.NONE,
                new Mosaic(frame.rows(), pieces, ordered)::scan);
    }

    /** A tile that names no system is taken to be in the others'. */
    private static Optional<Reference> sharedSystem(List<Pixels> tiles) {
        List<Pixels> placed =
                tiles.stream().filter(tile -> tile.stated().crs().known()).toList();
        Optional<Reference> shared = placed.stream().findFirst().map(Pixels::stated);
        for (Pixels tile : placed) {
            checkSystem(placed.get(0).file(), shared.orElseThrow(), tile.file(), tile.stated());
        }
        return shared;
    }

    static void checkSystem(Path first, Reference its, Path other, Reference theirs) {
        if (its.crs().contradicts(theirs.crs())) {
            throw new InputException(
                    other,
                    "it is in " + theirs.crs().label() + ", and " + first.getFileName() + " in "
                            + its.crs().label() + ". Project the tiles to one system first, with gdalwarp -t_srs.");
        }
    }

    /** Refuses a tile whose values are in another unit than the first one's, or count the other way. */
    static void checkAlike(Pixels first, Pixels other) {
        if (!measure(first).equals(measure(other))) {
            throw unlike(first.file(), measure(first), other.file(), measure(other));
        }
    }

    static InputException unlike(Path first, String its, Path other, String theirs) {
        return new InputException(
                other,
                "it holds " + theirs + ", and " + first.getFileName() + " " + its
                        + ". Convert the tiles to one unit and direction, and state it in all of them.");
    }

    private static String measure(Pixels tile) {
        return measure(tile.unit(), tile.stated(), tile.downwards());
    }

    /** The same words for the same unit and direction. The two kinds of foot count as one. */
    static String measure(String unit, Reference stated, boolean downwards) {
        double metres = Dimension.LENGTH.inSi(unit).orElse(unit.isEmpty() ? stated.metresPerHeight() : 0);
        String size = metres == 0
                ? " in " + Numbers.quote(unit)
                : metres == 1 || Double.isNaN(metres)
                        ? " in metres or in no stated unit"
                        : " in units of " + Dimension.LENGTH.show(Numbers.round(metres, 4));
        return (downwards || stated.depths() ? "depths" : "values") + size;
    }

    private RasterExtent frame(List<RasterExtent> frames) {
        RasterExtent finest = frames.stream()
                .min(Comparator.comparingDouble(frame -> frame.dx() * frame.dy()))
                .orElseThrow();
        double west = 0;
        double south = 0;
        double east = 0;
        double north = 0;
        for (RasterExtent frame : frames) {
            west = Math.min(west, Math.rint((frame.west() - finest.west()) / finest.dx()));
            south = Math.min(south, Math.rint((frame.south() - finest.south()) / finest.dy()));
            east = Math.max(east, Math.rint((frame.east() - finest.west()) / finest.dx()));
            north = Math.max(north, Math.rint((frame.north() - finest.south()) / finest.dy()));
        }
        Pixels.checkSides(name, east - west, north - south);
        return new RasterExtent(
                (int) (east - west),
                (int) (north - south),
                finest.west() + west * finest.dx(),
                finest.south() + south * finest.dy(),
                finest.dx(),
                finest.dy());
    }

    private static Piece piece(Pixels tile, RasterExtent whole, boolean continuous) {
        RasterExtent own = tile.frame();
        Patch from = new Patch(0, 0, own.columns(), own.rows());
        Patch to = new Patch(
                snapped((own.west() - whole.west()) / whole.dx()),
                snapped((whole.north() - own.north()) / whole.dy()),
                snapped(own.columns() * own.dx() / whole.dx()),
                snapped(own.rows() * own.dy() / whole.dy()));
        return new Piece(tile.file(), () -> tile, from, to, false, continuous && !from.matches(to));
    }

    private static double snapped(double pixels) {
        return Math.abs(pixels - Math.rint(pixels)) < ALIGNED ? Math.rint(pixels) : pixels;
    }
}
