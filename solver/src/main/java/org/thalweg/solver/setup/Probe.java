package org.thalweg.solver.setup;

/** A column whose level and depth-mean velocity are recorded. */
public record Probe(String name, Point at) {}
