package org.thalweg.solver.setup;

/**
 * A coarser run's flow along one side of a window, at one time. Each array has a value for every column along that side, from the west
 * or the south.
 *
 * @param time the window's simulated seconds
 * @param level just outside the window, m; NaN where that is dry
 * @param u the depth mean on the side itself, m/s
 * @param v the same along y
 * @param entering the discharge that enters across the side, m3/s
 * @param leaving that which leaves across it
 */
public record ParentFlow(double time, double[] level, double[] u, double[] v, double entering, double leaving) {}
