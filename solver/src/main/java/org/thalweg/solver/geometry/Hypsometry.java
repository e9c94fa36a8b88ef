package org.thalweg.solver.geometry;

import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.min;

import java.util.Arrays;

/**
 * How the ground of a column or a face is spread in height: a few level strips, from the lowest up.
 *
 * @param open the share of the whole that is not solid
 * @param mean the open part's mean elevation, m
 * @param shares each strip's share of the open part; zero for one that is not needed
 * @param offsets each strip's elevation above the mean, m
 * @param variance of the open part's elevation, m2
 */
public record Hypsometry(double open, double mean, float[] shares, float[] offsets, double variance) {
    public static final int STRIPS = 5;

    /** Ground that fills this much of the rectangle with its conveyance counts as that rectangle. */
    static final float NEARLY_LEVEL = 0.98f;

    private static final int PASSES = 6;

    static Hypsometry level(double elevation) {
        float[] shares = new float[STRIPS];
        shares[0] = 1;
        return new Hypsometry(1, elevation, shares, new float[STRIPS], 0);
    }

    /**
     * From equal samples, of which those that are not finite are solid. Lloyd's method groups them by the root of their height
     * over the lowest, since a high bank matters less than a low bed.
     */
    static Hypsometry of(double[] samples) {
        double[] heights = new double[samples.length];
        int count = 0;
        for (double sample : samples) {
            heights[count] = sample;
            count += Double.isFinite(sample) ? 1 : 0;
        }
        if (count == 0) {
            return new Hypsometry(0, Geometry.SOLID, level(0).shares, new float[STRIPS], 0);
        }
        Arrays.sort(heights, 0, count);
        double lowest = heights[0];
        double[] roots = new double[count];
        double squares = 0;
        for (int n = 0; n < count; n++) {
            heights[n] -= lowest;
            roots[n] = Math.sqrt(heights[n]);
            squares += heights[n] * heights[n];
        }
        double mean = mean(heights, 0, count);
        int[] ends = group(roots);
        float[] shares = new float[STRIPS];
        float[] offsets = new float[STRIPS];
        for (int strip = 0, from = 0; strip < STRIPS; from = ends[strip++]) {
            shares[strip] = (ends[strip] - from) / (float) count;
            offsets[strip] =
                    ends[strip] > from ? (float) (mean(heights, from, ends[strip]) - mean) : offsets[strip - 1];
        }
        return new Hypsometry(
                count / (double) samples.length, lowest + mean, shares, offsets, squares / count - mean * mean);
    }

    /** The index at which each group of rising values ends. The first is never empty. */
    private static int[] group(double[] values) {
        double[] centres = new double[STRIPS];
        Arrays.setAll(centres, strip -> values[values.length - 1] * (strip + 0.5) / STRIPS);
        int[] ends = new int[STRIPS];
        for (int pass = 0; pass < PASSES; pass++) {
            for (int strip = 0, from = 0; strip < STRIPS; from = ends[strip++]) {
                double bound = strip < STRIPS - 1 ? 0.5 * (centres[strip] + centres[strip + 1]) : Double.MAX_VALUE;
                int end = Math.max(1, from);
                while (end < values.length && values[end] <= bound) {
                    end++;
                }
                ends[strip] = end;
                centres[strip] = end > from ? mean(values, from, end) : centres[strip];
            }
        }
        return ends;
    }

    private static double mean(double[] values, int from, int to) {
        double sum = 0;
        for (int n = from; n < to; n++) {
            sum += values[n];
        }
        return sum / (to - from);
    }

    /** The same with another mean elevation. */
    Hypsometry at(double elevation) {
        return new Hypsometry(open, elevation, shares, offsets, variance);
    }

    /** The same with less relief, if it would reach below zero. */
    Hypsometry notBelowZero() {
        if (lowest() >= 0) {
            return this;
        }
        float[] scaled = new float[STRIPS];
        for (int strip = 0; strip < STRIPS; strip++) {
            scaled[strip] = (float) (offsets[strip] * 0.999 * mean / -offsets[0]);
        }
        return new Hypsometry(open, mean, shares, scaled, variance);
    }

    /** The lowest strip's elevation, m. */
    public double lowest() {
        return mean + offsets[0];
    }

    /** The mean over the open part of a power of the depth under a level. */
    double moment(double level, int power) {
        double sum = 0;
        for (int strip = 0; strip < STRIPS; strip++) {
            double depth = Math.max(0, level - mean - offsets[strip]);
            sum += shares[strip] * (power == 1 ? depth : depth * depth);
        }
        return sum;
    }

    /** The share of the open part that the rectangle takes which has the same area and conveyance under a level. */
    double rectangle(double level) {
        double area = moment(level, 1);
        return area > 0 ? widened((float) (area * area / moment(level, 2))) : 0;
    }

    /** Takes such a share smoothly to one where it is near that, so that deep water has whole cells. */
    public static float widened(float share) {
        return min(1, max(share, 1 + 3 * (share - NEARLY_LEVEL)));
    }
}
