package org.thalweg.io.terrain;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.thalweg.io.crs.Crs;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Hints;

/**
 * What a case wants of a raster or of points.
 *
 * @param target the system to deliver it in; null for its own or, if that distorts lengths, its UTM zone
 * @param terrain whether it is the terrain, whose edge is a wall
 * @param classes the value of each class, where the pixels name classes
 */
public record RasterRequest(
        Hints hints,
        @Nullable Crs target,
        boolean terrain,
        @Nullable DoubleUnaryOperator classes) {
    /** The terrain. */
    public static RasterRequest terrain(Hints hints, @Nullable Crs target) {
        return new RasterRequest(hints, target, true, null);
    }

    /** The case's own code for no data, or NaN. */
    double nodata() {
        return hints.number("nodata", Dimension.NONE).orElse(Double.NaN);
    }

    /** Whether the case says that the values are depths, and from which level. */
    boolean turnsDepths() {
        return terrain && hints.number("depth_below", Dimension.LENGTH).isPresent();
    }

    /** The rest of a refusal of depths. No file says what level they count from, so none is suggested. */
    String depthsRemedy() {
        return " holds depths, not elevations. "
                + (terrain
                        ? "To give the level that they count down from, " + hints.ask("depth_below")
                        : "Subtract them from the level that they count down from, or rename them if they are not depths.");
    }
}
