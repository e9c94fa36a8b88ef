package org.thalweg.solver.result;

/** Layers {@code from} up to, and without, {@code to}. */
public record LayerRange(int from, int to) {}
