package org.thalweg.solver.setup;

/** A map position, m. */
public record Point(double x, double y) {}
