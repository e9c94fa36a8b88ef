package org.thalweg.solver.setup;

/**
 * The ground within one column, on equal sub-cells, row by row from the south.
 *
 * @param column its number in the grid, row by row from the south
 * @param rises the elevations above {@code base}, m; NaN is solid
 */
public record Patch(int column, int across, int along, double base, float[] rises) {
    /** From elevations, m. One that is level or solid all over keeps a single sub-cell. */
    public static Patch of(int column, int across, int along, double[] elevations) {
        double lowest = Double.POSITIVE_INFINITY;
        boolean level = true;
        for (double elevation : elevations) {
            lowest = elevation < lowest ? elevation : lowest;
            level &= Double.compare(elevation, elevations[0]) == 0;
        }
        double base = Double.isFinite(lowest) ? lowest : 0;
        if (level) {
            return new Patch(column, 1, 1, base, new float[] {(float) (elevations[0] - base)});
        }
        float[] rises = new float[elevations.length];
        for (int n = 0; n < rises.length; n++) {
            rises[n] = (float) (elevations[n] - base);
        }
        return new Patch(column, across, along, base, rises);
    }

    /** Its lowest elevation, m; NaN if it is solid all over. */
    public double lowest() {
        float lowest = Float.NaN;
        for (float rise : rises) {
            lowest = Float.isNaN(lowest) || rise < lowest ? rise : lowest;
        }
        return base + lowest;
    }

    /** The elevation at shares of the column's width and length, each from zero up to, and without, one. */
    public double at(double east, double north) {
        return base + rises[(int) (north * along) * across + (int) (east * across)];
    }
}
