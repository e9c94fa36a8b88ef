package org.thalweg.solver.setup;

/**
 * An obstacle whose load is recorded.
 *
 * @param centre of its plan, which moments are taken about
 * @param base the elevation of the bed there, m
 * @param columns those that it covers or borders, numbered row by row from the south, in rising order
 */
public record Body(String name, Point centre, double base, int[] columns) {}
