package org.thalweg.cases.bench;

import static org.thalweg.cases.Figures.digits;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The median and the range of repeated measurements. */
record Spread(double median, double least, double most) {
    static Spread of(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        int last = sorted.length - 1;
        return new Spread(0.5 * (sorted[last / 2] + sorted[(last + 1) / 2]), sorted[0], sorted[last]);
    }

    static Spread of(List<Sample> samples, ToDoubleFunction<Sample> measure) {
        return of(samples.stream().mapToDouble(measure));
    }

    /** Divides sample by sample, so that what slowed both sides of a pair cancels. */
    static Spread ratio(List<Sample> above, List<Sample> below, ToDoubleFunction<Sample> measure) {
        return of(IntStream.range(0, above.size())
                .mapToDouble(n -> measure.applyAsDouble(above.get(n)) / measure.applyAsDouble(below.get(n))));
    }

    @Override
    public String toString() {
        return digits(median) + " (" + digits(least) + " to " + digits(most) + ")";
    }
}
