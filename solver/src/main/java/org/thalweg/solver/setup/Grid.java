package org.thalweg.solver.setup;

/** The Cartesian grid. Column (0, 0) is the south-west one; positions are map coordinates in metres. */
public record Grid(Axis x, Axis y, Layers layers) {}
