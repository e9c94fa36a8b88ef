package org.thalweg.io.shape;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.thalweg.io.InputException;
import org.thalweg.io.crs.Crs;
import org.thalweg.io.crs.Projection;
import org.thalweg.io.crs.Reference;
import org.thalweg.io.terrain.RasterFile;
import org.thalweg.io.text.Hints;
import org.thalweg.io.text.Numbers;
import org.thalweg.io.text.TextFile;
import org.thalweg.io.text.Workbook;

/**
 * The contents of a GeoPackage, a GeoJSON file, a shapefile, zipped or not, or a table of corners.
 *
 * @param stated the system that the file names, or null
 * @param reading how the file was understood
 * @param warning what is doubtful about its transformation to the terrain's system
 */
public record Features(List<Feature> all, @Nullable Reference stated, String reading, Optional<String> warning) {
    private static final int MOST_MEGABYTES = 256;

    /** Shapes take about this many times the size of their file in memory. */
    private static final int SWELLING = 32;

    private static final String RASTER = "II[*+]\0|MM\0[*+]|(?s)CDF.|\u0089HDF";

    /** How KML and GML, DXF, and tables of well-known text begin. */
    private static final String FOREIGN =
            "(?is)<.*|(?:999\\s.*?)?0\\s+SECTION.*|.*(?:POINT|LINESTRING|POLYGON)[ ZM]*\\(.*";

    Features(List<Feature> all, @Nullable Reference stated, String reading) {
        this(all, stated, reading, Optional.empty());
    }

    /** Whether a file holds shapes, and not a raster or a table. */
    public static boolean heldBy(Path file) {
        String start = TextFile.start(file);
        if (start.matches(RASTER) || Workbook.isOne(file)) {
            return false;
        }
        return List.of(Shapefile.START, Shapefile.ZIPPED, GeoPackage.START).contains(start)
                || TextFile.opening(file).startsWith("{");
    }

    /** The same, but a table holds the corners of zones, and not scattered points, if the case gives them values. */
    public static boolean heldBy(Path file, Hints hints) {
        return heldBy(file)
                || (!TextFile.start(file).matches(RASTER) && !(hints.text("field") + hints.text("value")).isEmpty());
    }

    static int mostMegabytes() {
        return (int) Math.min(MOST_MEGABYTES, (Runtime.getRuntime().maxMemory() >> 20) / SWELLING);
    }

    static InputException tooLarge(Path file) {
        return new InputException(
                file,
                "this is larger than the " + mostMegabytes()
                        + " MB that shapes may have. Clip it to the reach with ogr2ogr -clipsrc, or raise -Xmx in JAVA_OPTS.");
    }

    private static Features asSaved(Path file, Hints hints, Crs target, int dimension) {
        String start = TextFile.start(file);
        if (heldBy(file)) {
            return switch (start) {
                case GeoPackage.START -> GeoPackage.read(file, hints, dimension);
                case Shapefile.START, Shapefile.ZIPPED -> Shapefile.read(file, hints);
                default -> GeoJson.read(file);
            };
        }
        if (start.matches(RASTER)
                || (!Workbook.isOne(file) && TextFile.opening(file).matches(FOREIGN))) {
            throw new InputException(
                    file,
                    "this is not a GeoPackage, GeoJSON, a shapefile (.shp, or a .zip of one) or a table of corners."
                            + " Convert it: ogr2ogr OUT.gpkg IN");
        }
        return CornerTable.read(file, hints, target, dimension);
    }

    /**
     * The features in the system {@code target}, in which a file that names none is taken to be.
     *
     * @param dimension of the shapes that are wanted. It chooses among layers, and tells what a table's corners form
     */
    public static Features read(Path file, Hints hints, Crs target, int dimension) {
        Features read = asSaved(file, hints, target, dimension);
        boolean json = read.reading.equals(GeoJson.FORMAT);
        if (read.all.isEmpty()) {
            throw new InputException(file, "it holds no shapes. Were the edits saved?");
        }
        Envelope box = new Envelope();
        read.all.forEach(feature -> box.expandToInclude(feature.geometry().getEnvelopeInternal()));
        // GeoJSON is in degrees by its standard, but many programs write map coordinates without saying so.
        boolean degrees = json && target.known() && new Envelope(-180, 180, -90, 90).covers(box);
        Crs own = RasterFile.given(file, hints)
                .or(() -> Optional.ofNullable(read.stated))
                .map(Reference::crs)
                .orElseGet(() -> degrees ? Reference.wgs84().crs() : Crs.NONE);
        String reading = read.reading + " of " + Numbers.count(read.all.size(), "shape");
        if (own.inDegrees() && !target.known()) {
            throw new InputException(
                    file,
                    "it is in degrees, and the terrain names no coordinate system. Add crs under [terrain]; or if"
                            + " these are the terrain's coordinates, " + hints.advice("crs", "\"local\""));
        }
        if (!own.contradicts(target)) {
            return new Features(read.all, read.stated, reading + ", in the terrain's coordinates");
        }
        Projection projection = Projection.between(own, target, box.centre().x, box.centre().y);
        return new Features(
                read.all.stream()
                        .map(feature ->
                                new Feature(projected(file, feature.geometry(), projection), feature.attributes()))
                        .toList(),
                read.stated,
                reading + ", " + projection.description(),
                projection.warning());
    }

    private static Geometry projected(Path file, Geometry geometry, Projection projection) {
        Geometry moved = geometry.copy();
        moved.apply((CoordinateFilter) point -> {
            double[] there = projection.apply(point.x, point.y);
            if (!Double.isFinite(there[0] + there[1])) {
                throw new InputException(
                        file,
                        "the point (" + Numbers.show(point.x) + ", " + Numbers.show(point.y)
                                + ") lies off the terrain's map. Check the file's coordinate system.");
            }
            point.x = there[0];
            point.y = there[1];
        });
        moved.geometryChanged();
        return moved;
    }
}
