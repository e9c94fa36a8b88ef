package org.thalweg.solver.result;

/**
 * The sediment's ledger at one time, in kg of grains and in the bed's time, and the scour.
 *
 * @param in what has entered across the open boundaries, and {@code out} what has left
 * @param deposited what lies above the first bed
 * @param eroded what is missing under the first bed
 * @param suspended what has gone into suspension and not come out
 * @param scour for each body, the greatest fall of the bed beside it, m; zero if it has fallen nowhere
 */
public record SedimentReadings(
        double in, double out, double deposited, double eroded, double suspended, double[] scour) {
    /** Of a fixed bed. */
    public static final SedimentReadings NONE = new SedimentReadings(0, 0, 0, 0, 0, new double[0]);

    /** The size of the ledger's imbalance, relative to the larger of its two sides. */
    public double error() {
        double given = in + eroded;
        double got = out + deposited + suspended;
        double scale = Math.max(given, got);
        return scale <= 0 ? 0 : Math.abs(given - got) / scale;
    }
}
