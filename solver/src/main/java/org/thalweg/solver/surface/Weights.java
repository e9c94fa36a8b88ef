package org.thalweg.solver.surface;

/**
 * The step, s, and the weights of the surface terms on the new, the present and the last state. At a constant step they
 * are 3/4, 0 and 1/4: second order, stable in a current, and nearly free of damping on long waves.
 *
 * @param ahead half of this step over the last: how far Adams-Bashforth extrapolates
 */
public record Weights(double step, double ahead) {
    public static final float NEW = 0.75f;

    public double present() {
        return 1 - NEW - last();
    }

    public double last() {
        return 0.5 * ahead;
    }
}
