package org.thalweg.io.terrain;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.thalweg.io.crs.Crs;
import org.thalweg.io.crs.Projection;
import org.thalweg.io.crs.Reference;

/**
 * A file of values on the map, opened but not yet read.
 *
 * @param frame its extent and its resolution, in {@code crs}
 * @param crs the system in which it is delivered, whose lengths are those on the ground
 * @param own what the file itself is in
 * @param projection from its own system to {@code crs}; null where they are the same
 * @param unit the values' unit as the file spells it, or empty
 * @param depths whether the file says that its values count downwards
 * @param stored gives what the file holds for a value that was read
 * @param smallHole the width up to which a hole is a flaw of the survey and not a feature, in map units
 * @param reading how the file was understood
 * @param warnings what is doubtful about it
 * @param resolution for the ground within the cells
 * @param reader gives at least what lies under a frame, with detail enough for the means over its pixels
 */
public record SurveyFile(
        RasterExtent frame,
        Crs crs,
        Reference own,
        @Nullable Projection projection,
        String unit,
        boolean depths,
        DoubleUnaryOperator stored,
        double smallHole,
        String reading,
        List<String> warnings,
        Resolution resolution,
        Function<RasterExtent, MapRaster> reader) {
    public MapRaster read(RasterExtent wanted) {
        return reader.apply(wanted);
    }
}
