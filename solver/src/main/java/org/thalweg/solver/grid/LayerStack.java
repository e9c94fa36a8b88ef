package org.thalweg.solver.grid;

import java.util.Arrays;
import org.thalweg.solver.numerics.Elementary;
import org.thalweg.solver.setup.Layers;

/** The layers as the kernels see them: numbered from just under the lowest bed, in floats above a datum. */
public final class LayerStack {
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
    public final boolean depthAveraged;

    public LayerStack(Layers layers, double lowestBed) {
        depthAveraged = layers.depthAveraged();
        first = layers.layerAt(lowestBed) - UNDER;
        datum = depthAveraged ? lowestBed : layers.plane(first + UNDER);
        for (int k = 0; k < plane.length; k++) {
            plane[k] = depthAveraged ? FAR * (2 * (k - UNDER) - 1) : (float) (layers.plane(first + k) - datum);
            float thickness = depthAveraged ? 1 : (float) (layers.plane(first + k + 1) - layers.plane(first + k));
            power[k] = Elementary.cbrt(thickness * thickness);
            perGap[k] = depthAveraged ? 0 : (float) (1 / (layers.centre(first + k + 1) - layers.centre(first + k)));
        }
    }

    /** The elevation of the underside of a cell's layer, m above the datum. */
    public float floor(Cell at) {
        return floor(at.layer());
    }

    public float ceiling(Cell at) {
        return floor(at.above());
    }

    public float thickness(Cell at) {
        return ceiling(at) - floor(at);
    }

    public float middle(Cell at) {
        return 0.5f * (floor(at) + ceiling(at));
    }

    public float floor(int layer) {
        return plane[layer];
    }

    public float perGap(int layer) {
        return perGap[layer];
    }

    public float power(int layer) {
        return power[layer];
    }

    /** The layer that holds an elevation, searching from a layer near it, or from zero if none is known. */
    public int layerAt(float z, int near) {
        if (depthAveraged) {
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
