package org.thalweg.solver.setup;

import org.jspecify.annotations.Nullable;

/**
 * The state at time zero.
 *
 * @param water the given water, or null for the steady depth-averaged flow between the inflows and outflows
 * @param noise random velocity as a share of the local speed
 */
public record Start(@Nullable Water water, double noise, long seed) {
    public static final Start AUTOMATIC = new Start(null, 0.05, 1);

    /** A level, m, dry where NaN or not above the bed, and depth-mean velocities, m/s, zero where NaN. */
    public record Water(Raster level, Raster u, Raster v) {}

    /** Water at rest. */
    public static Start still(Raster level) {
        return new Start(new Water(level, new Raster.Constant(0), new Raster.Constant(0)), 0, 1);
    }
}
