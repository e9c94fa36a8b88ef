package org.thalweg.solver.numerics;

/** What a kernel may use besides Java's operators. Unlike those of Math, min and max are a plain comparison, which is quick. */
public final class Arithmetic {
    /** Keeps the denominators of dry cells from zero. */
    public static final float TINY = 1e-18f;

    /** Beyond every elevation. */
    public static final float HUGE = 1e9f;

    /** The bits of the square root of a half. */
    public static final int ROOT_HALF_BITS = 0x3f3504f3;

    /** A small whole number added to this float's bits is added to its value. */
    public static final float WHOLE = 0x1.8p23f;

    public static final int WHOLE_BITS = 0x4b400000;

    private Arithmetic() {}

    public static float min(float a, float b) {
        return b < a ? b : a;
    }

    public static double min(double a, double b) {
        return b < a ? b : a;
    }

    public static float max(float a, float b) {
        return b > a ? b : a;
    }

    public static double max(double a, double b) {
        return b > a ? b : a;
    }

    public static float abs(float x) {
        return Math.abs(x);
    }

    public static double abs(double x) {
        return Math.abs(x);
    }

    public static float sqrt(float x) {
        return (float) Math.sqrt(x);
    }

    public static double sqrt(double x) {
        return Math.sqrt(x);
    }

    public static float square(float x) {
        return x * x;
    }

    /** The e in x = m 2^e, where m lies between the square roots of a half and of two. */
    public static float exponent(float x) {
        return (Float.floatToRawIntBits(x) - ROOT_HALF_BITS) >> 23;
    }

    /** That m. */
    public static float mantissa(float x) {
        int bits = Float.floatToRawIntBits(x);
        return Float.intBitsToFloat(bits - ((bits - ROOT_HALF_BITS) >> 23 << 23));
    }
}
