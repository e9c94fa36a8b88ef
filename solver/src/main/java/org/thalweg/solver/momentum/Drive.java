package org.thalweg.solver.momentum;

import org.thalweg.solver.surface.Weights;

/**
 * What pushes on the whole flow during one step.
 *
 * @param crowded the Courant number above which a sliver's acceleration is that of a cell large enough for it
 * @param slope the tilt of gravity along x and y
 * @param wind stress over density along x and y, m2/s2
 */
public record Drive(Weights weights, float crowded, double[] slope, double[] wind) {}
