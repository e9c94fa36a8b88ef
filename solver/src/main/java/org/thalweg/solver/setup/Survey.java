package org.thalweg.solver.setup;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The ground at its own resolution, from which the cells get their volumes, and the faces their areas and sills. Within a pixel it
 * is a plane with limited slopes, so a slope stays a slope, a step a step, and a crest keeps its height.
 *
 * @param pixels in map coordinates, m. They cover the grid and are no larger than its cells; their layers mean nothing
 * @param elevation of the pixels, m; NaN is solid
 * @param patches in place of the pixels, for the columns that obstacles or cuts change, by rising column
 * @param plainBed the bed of a run without sub-grid terrain, in which a column is level, and solid or not as a whole
 */
public record Survey(Grid pixels, Raster elevation, List<Patch> patches, Raster plainBed) {
    /** A column with less of its area open is solid. */
    private static final double LEAST_OPEN = 0.02;

    /** Edges that differ by less than this share of a cell are the same. */
    private static final double SAME = 1e-4;

    /** No finer than the grid. */
    public static Survey of(Grid grid, Raster bed) {
        return new Survey(grid, bed, List.of(), bed);
    }

    /** A function of map position, sampled so many times along each side of a column. NaN is solid. */
    public static Survey of(Grid grid, int samples, DoubleBinaryOperator ground) {
        Grid pixels = new Grid(split(grid.x(), samples), split(grid.y(), samples), grid.layers());
        Raster elevation = Raster.of(pixels, ground);
        double[] means = new double[grid.x().cells() * grid.y().cells()];
        Survey alone = new Survey(pixels, elevation, List.of(), elevation);
        Arrays.setAll(
                means,
                n -> mean(alone.sample(grid, n % grid.x().cells(), n / grid.x().cells()), 0.5));
        return new Survey(pixels, elevation, List.of(), new Raster.Values(grid.x().cells(), means));
    }

    private static Axis split(Axis axis, int parts) {
        double[] edges = new double[axis.cells() * parts + 1];
        Arrays.setAll(edges, e -> axis.edges()[e / parts] + axis.width(e / parts) * (e % parts) / parts);
        return new Axis(edges, axis.periodic());
    }

    /** The mean elevation of each column's open part, m; NaN where it is solid. This is a setup's bed. */
    public Raster.Values bed(Grid grid) {
        int columns = grid.x().cells();
        double[] values = new double[columns * grid.y().cells()];
        Arrays.setAll(values, n -> {
            double[] ground = sample(grid, n % columns, n / columns);
            double plain = plainBed.at(n % columns, n / columns);
            boolean same = patch(n) == null && !Double.isNaN(plain + Arrays.stream(ground).sum());
            return same ? plain : mean(ground, LEAST_OPEN);
        });
        return new Raster.Values(columns, values);
    }

    private static double mean(double[] ground, double leastOpen) {
        double[] open = Arrays.stream(ground).filter(Double::isFinite).toArray();
        return open.length < leastOpen * ground.length
                ? Double.NaN
                : open[0] + Arrays.stream(open).map(z -> z - open[0]).sum() / open.length;
    }

    /** Whether any column holds more than one pixel. */
    public boolean isFinerThan(Grid grid) {
        return !patches.isEmpty()
                || !Arrays.equals(pixels.x().edges(), grid.x().edges())
                || !Arrays.equals(pixels.y().edges(), grid.y().edges());
    }

    private @Nullable Patch patch(int column) {
        int found = patches.isEmpty()
                ? -1
                : Collections.binarySearch(
                        patches, new Patch(column, 0, 0, 0, new float[0]), Comparator.comparingInt(Patch::column));
        return found < 0 ? null : patches.get(found);
    }

    /** The sub-cells along x that miss nothing in a column. */
    public int across(Grid grid, int i, int j) {
        Patch patch = patch(j * grid.x().cells() + i);
        return patch != null ? patch.across() : overlapped(pixels.x(), grid.x(), i);
    }

    /** The same along y. */
    public int along(Grid grid, int i, int j) {
        Patch patch = patch(j * grid.x().cells() + i);
        return patch != null ? patch.along() : overlapped(pixels.y(), grid.y(), j);
    }

    private static int overlapped(Axis pixels, Axis cells, int cell) {
        double margin = SAME * cells.width(cell);
        return pixels.cellAt(cells.edges()[cell + 1] - margin) - pixels.cellAt(cells.edges()[cell] + margin) + 1;
    }

    /** A column's elevations on those sub-cells, row by row from the south. */
    public double[] sample(Grid grid, int i, int j) {
        return sample(grid, i, j, across(grid, i, j), along(grid, i, j));
    }

    /** The same on any number of them. */
    public double[] sample(Grid grid, int i, int j, int across, int along) {
        Patch patch = patch(j * grid.x().cells() + i);
        double[] ground = new double[across * along];
        for (int row = 0; row < along; row++) {
            double north = (row + 0.5) / along;
            for (int place = 0; place < across; place++) {
                double east = (place + 0.5) / across;
                ground[row * across + place] = patch != null
                        ? patch.at(east, north)
                        : at(
                                grid.x().edges()[i] + east * grid.x().width(i),
                                grid.y().edges()[j] + north * grid.y().width(j));
            }
        }
        return ground;
    }

    /** The pixels' elevation at a map position, m, whatever the patches. */
    public double at(double x, double y) {
        int a = pixels.x().cellAt(x);
        int b = pixels.y().cellAt(y);
        return elevation.at(a, b) + rise(pixels.x(), a, b, 1, x) + rise(pixels.y(), a, b, 0, y);
    }

    /** What the slope along x, or else along y, adds from a pixel's centre to a position. */
    private double rise(Axis axis, int a, int b, int alongX, double position) {
        int n = alongX == 1 ? a : b;
        double distance = position - axis.centre(n);
        if (Math.abs(distance) < SAME * axis.width(n)) {
            return 0;
        }
        double[] slopes = new double[4];
        Arrays.setAll(
                slopes,
                s -> (pixel(a + (s - 1) * alongX, b + (s - 1) * (1 - alongX))
                                - pixel(a + (s - 2) * alongX, b + (s - 2) * (1 - alongX)))
                        / (axis.centre(n + s - 1) - axis.centre(n + s - 2)));
        return distance * limitedSlope(slopes[0], slopes[1], slopes[2], slopes[3]);
    }

    private double pixel(int a, int b) {
        return a < 0 || b < 0 || a >= pixels.x().cells() || b >= pixels.y().cells() ? Double.NaN : elevation.at(a, b);
    }

    /**
     * The monotonised central slope of a pixel, from the two slopes behind it and the two ahead. At the edge of the data, where
     * one side's are NaN, it is the gentler of the other side's, so that a plane stays a plane.
     */
    public static double limitedSlope(double farBehind, double behind, double ahead, double farAhead) {
        if (Double.isNaN(behind + ahead)) {
            return Double.isNaN(behind) ? gentler(ahead, farAhead) : gentler(behind, farBehind);
        }
        return gentler(2 * gentler(behind, ahead), 0.5 * (behind + ahead));
    }

    private static double gentler(double one, double other) {
        return one * other > 0 ? (Math.abs(one) < Math.abs(other) ? one : other) : 0;
    }
}
