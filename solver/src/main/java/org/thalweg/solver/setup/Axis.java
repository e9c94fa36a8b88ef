package org.thalweg.solver.setup;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The cells along one horizontal direction.
 *
 * @param edges the rising positions of the cells' edges, m; one more than there are cells
 * @param periodic whether the last cell borders the first; otherwise both ends are walls
 */
public record Axis(double[] edges, boolean periodic) {
    /** Equal cells from {@code origin}. */
    public static Axis uniform(double origin, double spacing, int cells, boolean periodic) {
        double[] edges = new double[cells + 1];
        Arrays.setAll(edges, i -> origin + i * spacing);
        return new Axis(edges, periodic);
    }

    public int cells() {
        return edges.length - 1;
    }

    /** The width of cell {@code i}, m. Beyond the ends the cells wrap around or repeat the last. */
    public double width(int i) {
        int cell = periodic ? Math.floorMod(i, cells()) : Math.max(0, Math.min(cells() - 1, i));
        return edges[cell + 1] - edges[cell];
    }

    /** The least width of a cell, m. */
    public double narrowest() {
        return IntStream.range(0, cells()).mapToDouble(this::width).min().orElseThrow();
    }

    /** The centre of cell {@code i}, m, which may lie beyond the ends. */
    public double centre(int i) {
        int cell = Math.max(0, Math.min(cells() - 1, i));
        return 0.5 * (edges[cell] + edges[cell + 1]) + (i - cell) * width(cell);
    }

    /** The cell that holds a position, or the nearest one. */
    public int cellAt(double position) {
        int found = Arrays.binarySearch(edges, position);
        return Math.max(0, Math.min(cells() - 1, found >= 0 ? found : -found - 2));
    }
}
