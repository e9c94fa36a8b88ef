package org.thalweg.solver.parallel;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Maxima and sums that come out the same in whatever order they are gathered. Sums are in 136-bit fixed point. */
public final class Reduction {
    private static final int LIMBS = 3;

    private final int maxima;
    private final long[] words;

    public Reduction(int maxima, int sums) {
        this.maxima = maxima;
        words = new long[maxima + LIMBS * sums];
        reset();
    }

    public void reset() {
        Arrays.fill(words, 0, maxima, ordered(Double.doubleToLongBits(Double.NEGATIVE_INFINITY)));
        Arrays.fill(words, maxima, words.length, 0);
    }

    /** Offers a value for a maximum. NaN beats everything. */
    public synchronized void offer(int slot, double value) {
        words[slot] = Math.max(words[slot], ordered(Double.doubleToLongBits(value)));
    }

    /** The greatest value offered, or minus infinity. */
    public double max(int slot) {
        return Double.longBitsToDouble(ordered(words[slot]));
    }

    private static long ordered(long bits) {
        return bits ^ ((bits >> 63) & Long.MAX_VALUE);
    }

    public synchronized void add(int slot, double value) {
        double rest = value * 0x1p8;
        for (int limb = 0; limb < LIMBS; limb++) {
            double whole = Math.rint(rest);
            words[maxima + LIMBS * slot + limb] += (long) whole;
            rest = (rest - whole) * 0x1p32;
        }
    }

    public double sum(int slot) {
        int at = maxima + LIMBS * slot;
        return (words[at + 2] * 0x1p-72 + words[at + 1] * 0x1p-40) + words[at] * 0x1p-8;
    }

    public int bytes() {
        return Long.BYTES * words.length;
    }

    public void write(ByteBuffer out) {
        for (long word : words) {
            out.putLong(word);
        }
    }

    /** Takes in what another reduction wrote. */
    public void merge(ByteBuffer in) {
        for (int w = 0; w < words.length; w++) {
            long word = in.getLong();
            words[w] = w < maxima ? Math.max(words[w], word) : words[w] + word;
        }
    }
}
