package org.thalweg.io.terrain;

import java.util.function.Function;
import org.thalweg.io.crs.Crs;
import org.thalweg.io.crs.Reference;

/**
 * A file of values on the map, opened but not yet read.
 *
 * @param frame its extent and its resolution, in {@code crs}
 * @param crs the system in which it is delivered, whose lengths are those on the ground
 * @param own what the file itself is in
 * @param unit the values' unit as the file spells it, or empty
 * @param smallHole the width up to which a hole is a flaw of the survey and not a feature, in map units
 * @param reading how the file was understood
 * @param reader gives at least what lies under a frame, with detail enough for the means over its pixels
 */
public record SurveyFile(
        RasterExtent frame,
        Crs crs,
        Reference own,
        String unit,
        double smallHole,
        String reading,
        Function<RasterExtent, MapRaster> reader) {
    public MapRaster read(RasterExtent wanted) {
        return reader.apply(wanted);
    }
}
