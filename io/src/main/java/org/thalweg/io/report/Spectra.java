package org.thalweg.io.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.io.results.ResultFile;

/**
 * The spectra of u, v and w at a probe's point, by Welch's method: the mean over overlapping stretches under Hann's window.
 *
 * @param curves m2/s2 for each hertz, against hertz
 */
record Spectra(String name, List<SeriesCurves.NamedCurve> curves) {
    private static final int MOST_PROBES = 8;

    /** The readings in a stretch, and the stretches. The last readings are used if there are more. */
    private static final int SHORTEST = 16;

    private static final int LONGEST = 1024;
    private static final int MOST_STRETCHES = 32;

    /** Of the points that were under water all the time from a second on. */
    static List<Spectra> of(ResultFile series, double from) {
        if (!series.has("probe_point_u")) {
            return List.of();
        }
        double[] time = series.read("time");
        // The last reading, at the run's end, need not keep the interval.
        int end = time.length - 1;
        int first = Math.max(end - (MOST_STRETCHES + 1) * LONGEST / 2, (int)
                Arrays.stream(time).filter(second -> second < from).count());
        int length = Math.min(LONGEST, (end - first) / 8 * 2);
        List<Spectra> all = new ArrayList<>();
        List<String> names = series.names("probe");
        for (int probe = 0; length >= SHORTEST && probe < names.size() && all.size() < MOST_PROBES; probe++) {
            List<SeriesCurves.NamedCurve> curves = new ArrayList<>();
            for (String component : List.of("u", "v", "w")) {
                double[] values =
                        series.read("probe_point_" + component, new int[] {first, probe}, new int[] {end - first, 1});
                if (Arrays.stream(values).allMatch(Double::isFinite)
                        && Arrays.stream(values).anyMatch(value -> value != values[0])) {
                    curves.add(welch(component, values, length, (time[end - 1] - time[first]) / (end - 1 - first)));
                }
            }
            if (!curves.isEmpty()) {
                all.add(new Spectra(names.get(probe), curves));
            }
        }
        return all;
    }

    /** The one-sided density, whose integral is the variance. */
    static SeriesCurves.NamedCurve welch(String name, double[] values, int length, double interval) {
        double[] cosine = IntStream.range(0, length)
                .mapToDouble(n -> Math.cos(2 * Math.PI * n / length))
                .toArray();
        double[] sine = IntStream.range(0, length)
                .mapToDouble(n -> Math.sin(2 * Math.PI * n / length))
                .toArray();
        double[] density = new double[length / 2];
        int stretches = (values.length - length) / (length / 2) + 1;
        // The mean square of Hann's window is 3/8.
        double scale = 2 * interval / (0.375 * length * stretches);
        for (int stretch = 0; stretch < stretches; stretch++) {
            double[] part = Arrays.copyOfRange(values, stretch * length / 2, stretch * length / 2 + length);
            double mean = Arrays.stream(part).average().orElseThrow();
            Arrays.setAll(part, n -> (part[n] - mean) * 0.5 * (1 - cosine[n]));
            for (int k = 1; k <= density.length; k++) {
                double real = 0;
                double imaginary = 0;
                for (int n = 0; n < length; n++) {
                    real += part[n] * cosine[k * n % length];
                    imaginary += part[n] * sine[k * n % length];
                }
                density[k - 1] += scale * (real * real + imaginary * imaginary);
            }
        }
        return new SeriesCurves.NamedCurve(
                name,
                IntStream.rangeClosed(1, density.length)
                        .mapToDouble(k -> k / (length * interval))
                        .toArray(),
                density);
    }
}
