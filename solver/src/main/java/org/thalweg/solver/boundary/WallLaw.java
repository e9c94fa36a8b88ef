package org.thalweg.solver.boundary;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import org.thalweg.solver.grid.Elementary;
import org.thalweg.solver.setup.Roughness;

/**
 * The logarithmic law, as the ratio u+ of the mean velocity in a layer against a surface to the friction velocity.
 * Because it is the layer's mean, a log profile gives the same stress whatever thickness the grid cuts off.
 */
public final class WallLaw {
    public static final float KAPPA = 0.41f;

    /** The u+ of a layer ten roughness lengths thick. A thinner one lies among the roughness. */
    public static final float LEAST = 3.2f;

    /** The iteration for u+ over sand starts from this value, and takes so many passes. */
    static final float USUAL = 15;

    static final int PASSES = 3;

    private static final float E = (float) Math.E;
    private static final float ROOT_GRAVITY = (float) Math.sqrt(GRAVITY);

    /** The layer's Reynolds number at which the viscous law meets the smooth logarithmic one. */
    static final float TRANSITION = 100;

    /** m2/s; stands in for none. */
    static final float LEAST_VISCOSITY = 1e-20f;

    private WallLaw() {}

    /** Chezy's C over the root of g: the u+ of the whole depth, by Manning. */
    public static float manning(float n, float depth) {
        return (float) Math.sqrt(Elementary.cbrt(depth)) / (n * ROOT_GRAVITY);
    }

    /** The u+ of a fully rough layer. */
    public static float rough(float sand, float thickness) {
        return Elementary.log(30 * thickness / (E * sand + 1e-12f)) / KAPPA;
    }

    /** The u+ over sand, from smooth to rough: the roughness length is ks / 30 + nu / (8 u*). */
    public static float sand(float sand, float thickness, float speed, float viscosity) {
        float reynolds = 0.5f * speed * thickness / Math.max(viscosity, LEAST_VISCOSITY);
        float smooth = thickness / (16 * (reynolds > TRANSITION ? reynolds : TRANSITION));
        float ratio = USUAL;
        for (int pass = 0; pass < PASSES; pass++) {
            float next = Elementary.log(thickness / (E * (sand * (1f / 30) + smooth * ratio))) * (1 / KAPPA);
            ratio = next > 1 ? next : 1;
        }
        return Math.min(ratio, (float) Math.sqrt(reynolds));
    }

    /** The sand roughness of a Manning value, by Strickler's n = ks^(1/6) / 26. */
    public static float strickler(float n) {
        float square = 26 * n * 26 * n;
        return square * square * square;
    }

    /** The mean, between two heights, of a log profile whose mean over the depth is 1 and u+ is {@code ratio}. */
    public static float profile(float low, float high, float depth, float ratio) {
        float mean = high - low > 1e-3f * depth
                ? (integral(high / depth) - integral(low / depth)) * depth / (high - low)
                : Elementary.log(Math.max(high / depth, 1e-3f));
        return Math.max(0, 1 + mean / (KAPPA * ratio));
    }

    private static float integral(float height) {
        return height > 0 ? height * Elementary.log(height) : 0;
    }

    /** The u+ of the whole depth under any law; infinite without friction. */
    public static float ofDepth(Roughness.Law law, float value, float depth, float speed, float viscosity) {
        return switch (law) {
            case SLIP -> Float.POSITIVE_INFINITY;
            case MANNING -> Math.max(LEAST, manning(value, depth));
            case SAND -> Math.max(LEAST, sand(value, depth, speed, viscosity));
        };
    }
}
