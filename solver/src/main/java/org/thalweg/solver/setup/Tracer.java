package org.thalweg.solver.setup;

/**
 * A concentration that the water carries, in any unit. At time zero it is the sum of {@code initial} and
 * {@code byElevation}.
 *
 * @param expansion the relative rise of density for each unit; zero for a passive tracer
 * @param diffusivity molecular, m2/s
 * @param outside the concentration of water that enters across an outflow
 */
public record Tracer(Raster initial, Table byElevation, double expansion, double diffusivity, double outside) {}
