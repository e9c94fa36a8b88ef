package org.thalweg.solver.setup;

import org.jspecify.annotations.Nullable;

/**
 * What acts on the water besides gravity and the bed. Zero switches each off.
 *
 * @param windX stress on the surface, Pa, against simulated seconds
 * @param surfaceTension N/m
 * @param surfaceDiffusion the level's diffusivity over the viscosity at the surface, molecular plus eddy
 * @param discharge m3/s that a tilt of gravity is to keep flowing along a periodic x
 */
public record Forces(
        Table windX,
        Table windY,
        double surfaceTension,
        double surfaceDiffusion,
        double discharge,
        @Nullable Vegetation vegetation) {
    public static final Forces NONE = new Forces(Table.constant(0), Table.constant(0), 0, 0, 0, null);

    /**
     * Stems that exert the drag Cd a |V| V / 2 on each unit of mass among them. NaN is bare.
     *
     * @param height above the bed, m
     * @param density a, the frontal area in each unit of volume, 1/m
     */
    public record Vegetation(Raster height, Raster density, double dragCoefficient) {}
}
