package org.thalweg.solver.grid;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static org.thalweg.solver.grid.Lanes.F;

/** Functions to a float's precision that are quick and give the same bits on every JVM, unlike those of Math. */
public final class Elementary {
    private static final float LN2 = 0.6931472f;
    private static final int ROOT_HALF_BITS = 0x3f3504f3;

    /** A small whole number added to this float's bits is added to its value. */
    private static final float WHOLE = 0x1.8p23f;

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

    /** Replaces a plane's values in the columns of a walk by their {@link #log}, bit for bit. */
    public static void logs(Walk walk, float[] plane) {
        for (int m = 0; m < walk.wetStarts; m++) {
            var bits = fromArray(F, plane, walk.wetStart[m]).reinterpretAsInts();
            var power = bits.sub(ROOT_HALF_BITS).lanewise(ASHR, 23);
            var mantissa = bits.sub(power.lanewise(LSHL, 23)).reinterpretAsFloats();
            var exponent = power.add(Float.floatToRawIntBits(WHOLE))
                    .reinterpretAsFloats()
                    .sub(WHOLE);
            var s = mantissa.sub(1).div(mantissa.add(1));
            var s2 = s.mul(s);
            var series = s2.mul(2f / 7).add(0.4f).mul(s2).add(2f / 3).mul(s2).add(2);
            exponent.mul(LN2).add(s.mul(series)).intoArray(plane, walk.wetStart[m]);
        }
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
