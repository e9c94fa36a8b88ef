package org.thalweg.io.terrain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Finds the patches of no data that data surround, and fills the small ones. */
public final class Holes {
    /**
     * A patch, in map units.
     *
     * @param width the longer side of the box around it
     */
    public record Hole(double x, double y, double width, boolean filled) {}

    private Holes() {}

    /** Fills, in place, the holes of at most {@code widest} map units, and lists all. */
    public static List<Hole> fill(MapRaster raster, double widest) {
        RasterExtent frame = raster.frame();
        int columns = frame.columns();
        BitSet seen = new BitSet(raster.values().length);
        List<Hole> holes = new ArrayList<>();
        for (int n = 0; n < raster.values().length; n++) {
            if (seen.get(n) || !Double.isNaN(raster.values()[n])) {
                continue;
            }
            int[] patch = patch(raster, n, seen);
            int west = Arrays.stream(patch).map(pixel -> pixel % columns).min().orElseThrow();
            int east = Arrays.stream(patch).map(pixel -> pixel % columns).max().orElseThrow();
            int south = n / columns;
            int north = Arrays.stream(patch).max().orElseThrow() / columns;
            if (west > 0 && south > 0 && east < columns - 1 && north < frame.rows() - 1) {
                double width = Math.max((east - west + 1) * frame.dx(), (north - south + 1) * frame.dy());
                boolean small = width <= widest * (1 + 1e-6);
                holes.add(new Hole(frame.x((west + east) / 2.0), frame.y((south + north) / 2.0), width, small));
                if (small) {
                    relax(raster, patch, 1 + Math.max(east - west, north - south));
                }
            }
        }
        return holes;
    }

    /** The empty pixels that share sides with one. */
    private static int[] patch(MapRaster raster, int seed, BitSet seen) {
        int columns = raster.frame().columns();
        int[] found = {seed};
        int count = 1;
        seen.set(seed);
        for (int next = 0; next < count; next++) {
            int n = found[next];
            for (int other : new int[] {
                n % columns > 0 ? n - 1 : n, n % columns < columns - 1 ? n + 1 : n, n - columns, n + columns
            }) {
                if (other >= 0
                        && other < raster.values().length
                        && !seen.get(other)
                        && Double.isNaN(raster.values()[other])) {
                    seen.set(other);
                    found = count < found.length
                            ? found
                            : Arrays.copyOf(found, (int) Math.min(raster.values().length, 2L * count));
                    found[count++] = other;
                }
            }
        }
        return Arrays.copyOf(found, count);
    }

    /** Solves Laplace's equation by over-relaxation: a plane is restored, and nothing rises above the hole's rim. */
    private static void relax(MapRaster raster, int[] patch, int pixelsAcross) {
        double[] z = raster.values();
        int columns = raster.frame().columns();
        double rim = z[patch[0] - columns];
        Arrays.stream(patch).forEach(n -> z[n] = rim);
        double factor = 2 / (1 + StrictMath.sin(Math.PI / (pixelsAcross + 1)));
        for (int sweep = 0; sweep < 8 * pixelsAcross; sweep++) {
            for (int n : patch) {
                z[n] += factor * ((z[n - 1] + z[n + 1] + z[n - columns] + z[n + columns]) / 4 - z[n]);
            }
        }
    }
}
