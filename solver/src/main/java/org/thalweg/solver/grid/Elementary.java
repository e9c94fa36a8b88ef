package org.thalweg.solver.grid;

/** Functions to a float's precision that are quick and give the same bits on every JVM, unlike those of Math. */
public final class Elementary {
    private static final float LN2 = 0.6931472f;
    private static final int ROOT_HALF_BITS = 0x3f3504f3;

    private Elementary() {}

    /** The natural logarithm of a positive number. */
    public static float log(float x) {
        int bits = Float.floatToRawIntBits(x);
        int exponent = (bits - ROOT_HALF_BITS) >> 23;
        float mantissa = Float.intBitsToFloat(bits - (exponent << 23));
        float s = (mantissa - 1) / (mantissa + 1);
        float s2 = s * s;
        return exponent * LN2 + s * (2 + s2 * (2f / 3 + s2 * (0.4f + s2 * (2f / 7))));
    }

    /** The cube root of a positive number, by two steps of Halley's method. */
    public static float cbrt(float x) {
        float y = Float.intBitsToFloat(Float.floatToRawIntBits(x) / 3 + 0x2a514067);
        float cube = y * y * y;
        y *= (cube + x + x) / (cube + cube + x);
        cube = y * y * y;
        return y * ((cube + x + x) / (cube + cube + x));
    }

    public static float hypot(float x, float y) {
        return (float) Math.sqrt(x * x + y * y);
    }

    /** A number between -1 and 1 that depends on its arguments alone (the SplitMix64 finaliser). */
    public static float noise(long seed, long a, long b, long c) {
        return (mix(mix(mix(mix(seed) + a) + b) + c) >> 40) * 0x1p-23f;
    }

    private static long mix(long value) {
        long z = value + 0x9e3779b97f4a7c15L;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
