package org.thalweg.solver.boundary;

import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.geometry.Opening;
import org.thalweg.solver.numerics.Elementary;

/**
 * Noise on a lattice that the current carries past a boundary, as strong as the part of the turbulence that the grid holds. For each
 * face it gives the velocities across the face, along it and upward, at equal shares of the depth.
 */
record SyntheticEddies(Domain domain, int boundary) {
    static final int HEIGHTS = 32;

    /** The values of one face. */
    static final int SIZE = 3 * HEIGHTS;

    /** The least U / u* that the noise is scaled by. Below it the roughness fills the depth, and the log law's u* is no measure. */
    private static final float LEAST_RATIO = 8;

    /** The three root-mean-square velocities at the bed over u* (Nezu and Nakagawa 1993). */
    private static final float[] INTENSITY = {2.3f, 1.63f, 1.27f};

    /** Whether the closure leaves eddies to the grid. */
    boolean isResolved() {
        return switch (domain.setup.physics().turbulence()) {
            case LES, SMAGORINSKY ->
                !domain.stack.depthAveraged && domain.boundaries.get(boundary).size() > 1;
            case HLES -> true;
            default -> false;
        };
    }

    /** Of the lattice's cells along a line whose water is so deep, m. They are twice as long with the current. */
    double size(Opening face, double deepest) {
        return Math.max(domain.stack.depthAveraged ? 2 * deepest : deepest / 2, 3 * face.width());
    }

    /**
     * Sets a face's values.
     *
     * @param ratio its speed over u*
     * @param past the lattice's cells that have gone by
     */
    void fill(float[] values, Opening face, double depth, float speed, float ratio, double deepest, double past) {
        float friction = speed / Math.max(LEAST_RATIO, ratio);
        boolean flat = domain.stack.depthAveraged;
        double resolved = flat ? 0.5 : depth / (depth + 4 * face.width());
        double along = face.place() * face.width() / size(face, deepest);
        int first = face.place() * SIZE;
        for (int c = 0; c < 3; c++) {
            float below = 0;
            float above = lattice(along, past, 8 * c);
            for (int h = 0; h < HEIGHTS; h++) {
                if (h % 8 == 0) {
                    below = above;
                    above = flat ? below : lattice(along, past, 8 * c + h / 8 + 1);
                }
                float value = below + (above - below) * (h % 8 + 0.5f) / 8;
                // Interpolated noise has a root mean square of a third.
                values[first + c * HEIGHTS + h] =
                        (float) (3 * resolved * INTENSITY[c] * friction * value / (1 + 1.5 * h / HEIGHTS));
            }
        }
    }

    private float lattice(double along, double past, int line) {
        long a = (long) Math.floor(along);
        long b = (long) Math.floor(past);
        float sum = 0;
        for (int corner = 0; corner < 4; corner++) {
            double weight = (1 - Math.abs(along - a - corner % 2)) * (1 - Math.abs(past - b - (corner >> 1)));
            long seed = domain.setup.start().seed() + boundary;
            sum += (float) weight * Elementary.noise(seed, a + corner % 2, b + (corner >> 1), line);
        }
        return sum;
    }

    /** A face's value of one component at a share of the depth. */
    static float at(float[] values, Opening face, int component, float height) {
        int h = Math.max(0, Math.min(HEIGHTS - 1, (int) (height * HEIGHTS)));
        return values[face.place() * SIZE + component * HEIGHTS + h];
    }
}
