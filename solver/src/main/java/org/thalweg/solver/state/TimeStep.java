package org.thalweg.solver.state;

/**
 * The step that is being taken. The surface terms weigh the new, the present and the last state, at a constant step by 3/4, 0
 * and 1/4: second order, stable in a current, and nearly free of damping on long waves.
 */
public final class TimeStep {
    public static final float NEW = 0.75f;

    /** Its length and the time of its middle, s. */
    public double seconds = 1;

    public double middle;

    /** Half of this step over the last: how far Adams-Bashforth extrapolates. */
    public double ahead;

    /** The Courant number above which a sliver accelerates as would a cell large enough for what flows through it. */
    public float sliverCourant = 1;

    public boolean hasBegun;

    public float dt() {
        return (float) seconds;
    }

    /** Before the first step there is no state but the new one. */
    public float newWeight() {
        return hasBegun ? NEW : 1;
    }

    public double present() {
        return 1 - newWeight() - last();
    }

    public double last() {
        return 0.5 * ahead;
    }
}
