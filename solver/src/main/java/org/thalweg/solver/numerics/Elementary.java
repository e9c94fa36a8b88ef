package org.thalweg.solver.numerics;

import static org.thalweg.solver.numerics.Arithmetic.exponent;
import static org.thalweg.solver.numerics.Arithmetic.mantissa;
import static org.thalweg.solver.numerics.Arithmetic.sqrt;

/** Functions that are quick and give the same bits on every JVM, unlike those of Math. */
public final class Elementary {
    private static final float LN2 = 0.6931472f;

    private Elementary() {}

    /** The natural logarithm of a positive number. */
    public static float log(float x) {
        float s = (mantissa(x) - 1) / (mantissa(x) + 1);
        float s2 = s * s;
        return exponent(x) * LN2 + s * (2 + s2 * (2f / 3 + s2 * (0.4f + s2 * (2f / 7))));
    }

    /** e^x, to four digits for x between -5 and 5, by squaring the series of e^(x / 64). */
    public static float exp(float x) {
        float y = x * (1f / 64);
        float power = 1 + y * (1 + y * (0.5f + y * (1f / 6)));
        for (int squaring = 0; squaring < 6; squaring++) {
            power *= power;
        }
        return power;
    }

    /** The sixth root of a positive number. It starts from square roots, and takes a step of Halley's method. */
    public static float sixthRoot(float x) {
        float half = sqrt(x);
        float eighth = sqrt(sqrt(half));
        float root = eighth * sqrt(sqrt(eighth));
        float cube = root * root * root;
        return root * (cube + half + half) / (cube + cube + half);
    }

    /** Half of van Leer's limited slope, from the differences ahead of a node and behind it. */
    public static float halfLimitedSlope(float ahead, float behind) {
        return ahead * behind > 0 ? ahead * behind / (ahead + behind) : 0;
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
