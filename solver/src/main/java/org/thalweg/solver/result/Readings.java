package org.thalweg.solver.result;

/**
 * The gauges and the volume ledger at one time.
 *
 * @param probeLevel m, NaN where dry, in the setup's order
 * @param probeU depth mean, m/s, NaN where dry
 * @param probeV the same along y
 * @param probePoints u, v and w, m/s, and the non-hydrostatic pressure, Pa, for each probe in turn; NaN out of the water, and empty if no probe has a point
 * @param sectionDischarge m3/s
 * @param boundaryDischarge m3/s into the domain, inflows first
 * @param sourceDischarge m3/s that each source has added, negative if it took water out
 * @param loads for each body in turn: the force along x and y, N, and the moments about x, y and z, N m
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
        double[] probePoints,
        double[] sectionDischarge,
        double[] boundaryDischarge,
        double[] sourceDischarge,
        double[] loads,
        StructureReadings structures,
        SedimentReadings sediment,
        double volume,
        double initialVolume,
        double volumeIn,
        double volumeOut) {
    /** Of a case without points, sources, bodies or structures. */
    public Readings(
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
        this(
                time,
                probeLevel,
                probeU,
                probeV,
                new double[0],
                sectionDischarge,
                boundaryDischarge,
                new double[0],
                new double[0],
                StructureReadings.NONE,
                SedimentReadings.NONE,
                volume,
                initialVolume,
                volumeIn,
                volumeOut);
    }

    /** The size of the ledger's imbalance, relative to the larger of the first and present volume. A dry start may drain again, so there it is relative to what has entered. */
    public double volumeError() {
        double scale = Math.max(volume, initialVolume > 0 ? initialVolume : volumeIn);
        return scale <= 0 ? 0 : Math.abs(volume - initialVolume - volumeIn + volumeOut) / scale;
    }
}
