package org.thalweg.solver.setup;

import java.util.Arrays;

/**
 * The fixed horizontal planes that cut the water into layers. Layer {@code k} lies between planes {@code k} and
 * {@code k + 1}. The stack has no ends: beyond the given planes the first and last thickness repeat, so {@code k} may
 * be negative.
 *
 * @param planes rising elevations, m; empty for depth-averaged flow, whose only layer is 0
 */
public record Layers(double[] planes) {
    /** Planes at every multiple of {@code thickness}. */
    public static Layers uniform(double thickness) {
        return new Layers(new double[] {0, thickness});
    }

    public static Layers single() {
        return new Layers(new double[0]);
    }

    public boolean depthAveraged() {
        return planes.length == 0;
    }

    /** The elevation of the underside of layer {@code k}, m. Not for depth-averaged flow. */
    public double plane(int k) {
        int last = planes.length - 1;
        if (k < 0) {
            return planes[0] + k * (planes[1] - planes[0]);
        }
        return k <= last ? planes[k] : planes[last] + (k - last) * (planes[last] - planes[last - 1]);
    }

    /** The elevation of the middle of layer {@code k}, m. Not for depth-averaged flow. */
    public double centre(int k) {
        return 0.5 * (plane(k) + plane(k + 1));
    }

    /** The layer that holds an elevation. */
    public int layerAt(double elevation) {
        if (depthAveraged()) {
            return 0;
        }
        int last = planes.length - 1;
        if (elevation < planes[0]) {
            return (int) Math.floor((elevation - planes[0]) / (planes[1] - planes[0]));
        }
        if (elevation >= planes[last]) {
            return last + (int) ((elevation - planes[last]) / (planes[last] - planes[last - 1]));
        }
        int found = Arrays.binarySearch(planes, elevation);
        return found >= 0 ? found : -found - 2;
    }
}
