package org.thalweg.solver.grid;

import java.util.Arrays;
import org.thalweg.solver.setup.Layers;

/** The layers as the kernels see them: numbered from just under the lowest bed, in floats above a datum. */
public final class Stack {
    /** The most layers that the water may span. */
    public static final int MOST = 16_000;

    private static final int UNDER = 4;
    private static final float FAR = 1e6f;

    /** The underside of each layer, m above the datum. */
    public final float[] plane = new float[MOST + 8];

    /** The inverse distance from each layer's middle to the next one's, 1/m. */
    public final float[] perGap = new float[MOST + 8];

    /** Each layer's thickness to the power of two thirds. */
    public final float[] power = new float[MOST + 8];

    public final double datum;

    /** The setup's number of layer 0. */
    public final int first;

    /** Whether the flow is depth-averaged. */
    public final boolean single;

    public Stack(Layers layers, double lowestBed) {
        single = layers.depthAveraged();
        first = layers.layerAt(lowestBed) - UNDER;
        datum = single ? lowestBed : layers.plane(first + UNDER);
        for (int k = 0; k < plane.length; k++) {
            plane[k] = single ? FAR * (2 * (k - UNDER) - 1) : (float) (layers.plane(first + k) - datum);
            float thickness = single ? 1 : (float) (layers.plane(first + k + 1) - layers.plane(first + k));
            power[k] = Elementary.cbrt(thickness * thickness);
            perGap[k] = single ? 0 : (float) (1 / (layers.centre(first + k + 1) - layers.centre(first + k)));
        }
    }

    /** The layer that holds an elevation, searching from a layer near it, or from zero if none is known. */
    public int layerAt(float z, int near) {
        if (single) {
            return UNDER;
        }
        int k = near;
        if (k < UNDER || k > MOST) {
            int found = Arrays.binarySearch(plane, UNDER, MOST, z);
            k = Math.max(UNDER, found >= 0 ? found : -found - 2);
        }
        while (k < MOST && plane[k + 1] <= z) {
            k++;
        }
        while (k > UNDER && plane[k] > z) {
            k--;
        }
        return k;
    }
}
