package org.thalweg.cluster.loop;

import java.util.Arrays;
import org.thalweg.solver.result.Readings;
import org.thalweg.solver.result.SedimentReadings;
import org.thalweg.solver.result.StructureReadings;

/** Readings at a time within a step. The ledgers are linear in them, so they close there as they do at the ends. */
final class Interpolation {
    private final double weight;

    private Interpolation(double weight) {
        this.weight = weight;
    }

    static Readings at(double time, Readings before, Readings after) {
        Interpolation line = new Interpolation((time - before.time()) / (after.time() - before.time()));
        return new Readings(
                time,
                line.between(before.probeLevel(), after.probeLevel()),
                line.between(before.probeU(), after.probeU()),
                line.between(before.probeV(), after.probeV()),
                line.between(before.probePoints(), after.probePoints()),
                line.between(before.sectionDischarge(), after.sectionDischarge()),
                line.between(before.boundaryDischarge(), after.boundaryDischarge()),
                line.between(before.sourceDischarge(), after.sourceDischarge()),
                line.between(before.loads(), after.loads()),
                line.between(before.structures(), after.structures()),
                line.between(before.sediment(), after.sediment()),
                line.between(before.volume(), after.volume()),
                after.initialVolume(),
                line.between(before.volumeIn(), after.volumeIn()),
                line.between(before.volumeOut(), after.volumeOut()));
    }

    private StructureReadings between(StructureReadings before, StructureReadings after) {
        return new StructureReadings(
                between(before.culvertDischarge(), after.culvertDischarge()),
                between(before.gateDischarge(), after.gateDischarge()),
                between(before.deckLoads(), after.deckLoads()));
    }

    private SedimentReadings between(SedimentReadings before, SedimentReadings after) {
        return new SedimentReadings(
                between(before.in(), after.in()),
                between(before.out(), after.out()),
                between(before.deposited(), after.deposited()),
                between(before.eroded(), after.eroded()),
                between(before.suspended(), after.suspended()),
                between(before.scour(), after.scour()));
    }

    private double[] between(double[] before, double[] after) {
        double[] values = new double[after.length];
        Arrays.setAll(values, n -> between(before[n], after[n]));
        return values;
    }

    /** A probe that wets or dries in the step takes the nearer reading. */
    private double between(double before, double after) {
        if (weight >= 1 || Double.isNaN(before) || Double.isNaN(after)) {
            return weight < 0.5 ? before : after;
        }
        return before + weight * (after - before);
    }
}
