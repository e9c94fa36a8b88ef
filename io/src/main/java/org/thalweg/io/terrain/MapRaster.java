package org.thalweg.io.terrain;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.thalweg.io.InputException;
import org.thalweg.solver.setup.Survey;

/**
 * The part of a survey that was read.
 *
 * @param values row by row from the south; NaN where there are no data
 */
public record MapRaster(RasterExtent frame, double[] values) {
    /** A raster of no data. One that would not fit in memory is refused before anything is allocated. */
    static MapRaster empty(Path file, RasterExtent frame) {
        double pixels = (double) frame.columns() * frame.rows();
        if (pixels > 2e9 || pixels * Double.BYTES > 0.4 * Runtime.getRuntime().maxMemory()) {
            throw new InputException(
                    file,
                    String.format(
                            Locale.ROOT,
                            "the grid needs %d x %d of its pixels, which take %.0f MB, and Java has %d MB in all."
                                    + " Use a larger dx or a smaller extent under [grid], or raise -Xmx in JAVA_OPTS.",
                            frame.columns(),
                            frame.rows(),
                            pixels * Double.BYTES / (1 << 20),
                            Runtime.getRuntime().maxMemory() >> 20));
        }
        double[] values = new double[(int) pixels];
        Arrays.fill(values, Double.NaN);
        return new MapRaster(frame, values);
    }

    /** The value of pixel (i, j), or NaN outside the raster. */
    public double at(int i, int j) {
        return i < 0 || j < 0 || i >= frame.columns() || j >= frame.rows()
                ? Double.NaN
                : values[j * frame.columns() + i];
    }

    /** The value of the pixel that holds a point; on the line between two, that of the later. */
    double nearest(double x, double y) {
        double u = (x - frame.west()) / frame.dx() + 1e-9;
        double v = (y - frame.south()) / frame.dy() + 1e-9;
        return Double.isNaN(u + v) ? Double.NaN : at((int) Math.floor(u), (int) Math.floor(v));
    }

    /** On the plane of the point's own pixel, with the limited slopes of a {@link Survey}. */
    double sharp(double x, double y) {
        double u = (x - frame.west()) / frame.dx();
        double v = (y - frame.south()) / frame.dy();
        int i = (int) Math.floor(u);
        int j = (int) Math.floor(v);
        return at(i, j) + (u - i - 0.5) * slope(i, j, 1, 0) + (v - j - 0.5) * slope(i, j, 0, 1);
    }

    private double slope(int i, int j, int di, int dj) {
        double behind = at(i - di, j - dj);
        double ahead = at(i + di, j + dj);
        return Survey.limitedSlope(
                behind - at(i - 2 * di, j - 2 * dj),
                at(i, j) - behind,
                ahead - at(i, j),
                at(i + 2 * di, j + 2 * dj) - ahead);
    }

    /** Bilinear between the pixels that have data; NaN if the point's own has none. */
    double sample(double x, double y) {
        double u = (x - frame.west()) / frame.dx() - 0.5;
        double v = (y - frame.south()) / frame.dy() - 0.5;
        if (Double.isNaN(u + v) || Double.isNaN(at((int) Math.floor(u + 0.5), (int) Math.floor(v + 0.5)))) {
            return Double.NaN;
        }
        double sum = 0;
        double total = 0;
        for (int corner = 0; corner < 4; corner++) {
            int i = (int) Math.floor(u) + corner % 2;
            int j = (int) Math.floor(v) + corner / 2;
            if (!Double.isNaN(at(i, j))) {
                double weight = (1 - Math.abs(u - i)) * (1 - Math.abs(v - j));
                sum += weight * at(i, j);
                total += weight;
            }
        }
        return sum / total;
    }
}
