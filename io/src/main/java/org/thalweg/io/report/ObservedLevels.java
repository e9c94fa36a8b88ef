package org.thalweg.io.report;

import java.nio.file.Path;

/**
 * Measured water levels, m, at positions in the map's unit.
 *
 * @param unitStated whether the file names the levels' unit; otherwise metres are assumed
 */
public record ObservedLevels(Path file, double[] x, double[] y, double[] level, boolean unitStated) {}
