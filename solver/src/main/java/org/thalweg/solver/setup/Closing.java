package org.thalweg.solver.setup;

/**
 * The choices within a closure.
 *
 * @param form of k-epsilon
 * @param filterTime of the HLES high-pass filter, s; zero for fifty times the local depth over the speed
 * @param initialK m2/s2, for k-epsilon and SDS; zero for that of uniform flow
 * @param initialEpsilon m2/s3
 */
public record Closing(Form form, double filterTime, double initialK, double initialEpsilon) {
    public static final Closing DEFAULT = new Closing(Form.STANDARD, 0, 0, 0);

    /** The equation for epsilon. */
    public enum Form {
        STANDARD,
        RNG,
        CHEN_KIM
    }
}
