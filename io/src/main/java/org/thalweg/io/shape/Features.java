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

/**
 * The contents of a GeoJSON file or a shapefile, zipped or not.
 *
 * @param stated the system that the file names, or null
 * @param reading how the file was understood
 */
public record Features(List<Feature> all, @Nullable Reference stated, String reading) {
    private static final int MOST_MEGABYTES = 256;

    /** Shapes take about this many times the size of their file in memory. */
    private static final int SWELLING = 32;

    /** Whether a file holds shapes, and not a raster or a table. */
    public static boolean heldBy(Path file) {
        String start = TextFile.start(file);
        if (start.matches("II[*+]\0|MM\0[*+]|(?s)CDF.|\u0089HDF")) {
            return false;
        }
        return start.equals(Shapefile.START)
                || start.equals(Shapefile.ZIPPED)
                || TextFile.opening(file).startsWith("{");
    }

    static int mostMegabytes() {
        return (int) Math.min(MOST_MEGABYTES, (Runtime.getRuntime().maxMemory() >> 20) / SWELLING);
    }

    /** The features in the system {@code target}, in which a file that names none is taken to be. */
    public static Features read(Path file, Hints hints, Crs target) {
        if (!heldBy(file)) {
            throw new InputException(
                    file,
                    "this is neither GeoJSON nor a shapefile (.shp, or a .zip of one). Convert it: ogr2ogr OUT.geojson IN");
        }
        boolean json = !List.of(Shapefile.START, Shapefile.ZIPPED).contains(TextFile.start(file));
        Features read = json ? GeoJson.read(file) : Shapefile.read(file, hints);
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
        Projection projection = Projection.between(own, target);
        return new Features(
                read.all.stream()
                        .map(feature ->
                                new Feature(projected(file, feature.geometry(), projection), feature.attributes()))
                        .toList(),
                read.stated,
                reading + ", projected from " + own.label());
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
