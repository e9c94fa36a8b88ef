package org.thalweg.solver.result;

/**
 * The gauges and the volume ledger at one time.
 *
 * @param probeLevel m, NaN where dry, in the setup's order
 * @param probeU depth mean, m/s, NaN where dry
 * @param probeV the same along y
 * @param sectionDischarge m3/s
 * @param boundaryDischarge m3/s into the domain, inflows first
 * @param volume m3 now
 * @param initialVolume m3 at time zero
 * @param volumeIn m3 that have entered since
 * @param volumeOut m3 that have left since
 */
public record Readings(
        double time,
        double[] probeLevel,
        double[] probeU,
        double[] probeV,
        double[] sectionDischarge,
        double[] boundaryDischarge,
        double volume,
        double initialVolume,
        double volumeIn,
        double volumeOut) {
    /** The size of the ledger's imbalance, relative to the larger of the first and present volume. */
    public double volumeError() {
        double scale = Math.max(volume, initialVolume);
        return scale > 0 ? Math.abs(volume - initialVolume - volumeIn + volumeOut) / scale : 0;
    }
}
