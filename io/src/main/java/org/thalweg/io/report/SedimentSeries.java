package org.thalweg.io.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.thalweg.io.report.SeriesCurves.NamedCurve;
import org.thalweg.io.results.ResultFile;

/**
 * What the report shows of the sediment. Its curves run against the bed's time.
 *
 * @param seconds for which the bed has moved
 * @param ledger what has entered, left, been deposited, been eroded and is suspended, kg
 * @param approach the first and last second of the flow that the estimates of scour rest on
 */
record SedimentSeries(
        double seconds, List<NamedCurve> ledger, double imbalance, List<ScourHole> holes, double[] approach) {
    private static final int MOST_HOLES = 20;

    /**
     * The deepest scour beside a named obstacle, m.
     *
     * @param estimate the greatest among its shapes; null if none of them is a pier
     */
    record ScourHole(NamedCurve depth, @Nullable ScourEstimate estimate) {}

    /** Null for a fixed bed, and until the series have a record. */
    static @Nullable SedimentSeries of(ResultFile series, State flow, MapSampling sampling) {
        if (!series.has("bed_time") || series.shape("time")[0] == 0) {
            return null;
        }
        double[] time = series.read("bed_time");
        List<NamedCurve> ledger = List.of("in", "out", "deposited", "eroded", "suspended").stream()
                .map(term -> NamedCurve.thinned(term, time, series.read("sediment_" + term)))
                .toList();
        List<String> names = series.names("obstacle");
        List<ScourHole> holes = IntStream.range(0, Math.min(MOST_HOLES, names.size()))
                .mapToObj(n -> new ScourHole(
                        NamedCurve.thinned(
                                names.get(n), time, series.read("scour", new int[] {0, n}, new int[] {time.length, 1})),
                        estimate(series, n, flow, sampling).orElse(null)))
                .toList();
        return new SedimentSeries(
                time[time.length - 1],
                ledger,
                Arrays.stream(series.read("sediment_error")).max().orElseThrow(),
                holes,
                flow.span());
    }

    private static Optional<ScourEstimate> estimate(ResultFile series, int obstacle, State flow, MapSampling sampling) {
        if (!series.has("outline_obstacle")) {
            return Optional.empty();
        }
        double[] owners = series.read("outline_obstacle");
        double[] tops = series.read("outline_top");
        return IntStream.range(0, owners.length)
                .filter(n -> owners[n] == obstacle)
                .mapToObj(n -> ScourEstimate.of(outline(series, n, sampling.unit()), tops[n], flow, sampling))
                .flatMap(Optional::stream)
                .max(Comparator.comparingDouble(ScourEstimate::scour));
    }

    private static Geometry outline(ResultFile series, int number, double unit) {
        int[] origin = {number, 0};
        int[] row = {1, series.shape("outline_x")[1]};
        double[] x = series.read("outline_x", origin, row);
        double[] y = series.read("outline_y", origin, row);
        Coordinate[] corners = new Coordinate[x.length];
        Arrays.setAll(corners, n -> new Coordinate(unit * x[n], unit * y[n]));
        return new GeometryFactory().createMultiPointFromCoords(corners).convexHull();
    }
}
