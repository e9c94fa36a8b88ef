package org.thalweg.io.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.solver.setup.Box;

/**
 * Where the time step is limited, in one map.
 *
 * @param estimated whether the run did not record its limit, so that the time for the surface flow to cross a cell
 *     stands for it
 * @param picture the field "rate": one over the limit, 1/s, and the greatest within each pixel
 * @param spots the tightest places, the tightest first
 */
record StepLimit(double time, boolean estimated, PackedImage picture, List<Spot> spots) {
    private static final String RECORDED = "step_limit";
    private static final int SPOTS = 5;
    private static final int CELLS_APART = 16;

    /** At a position in the map's unit. */
    record Spot(double x, double y, double seconds, double depth, double speed) {}

    private record LimitingColumn(int i, int j, double rate) {}

    static StepLimit of(State state, MapSampling sampling) {
        PackedImage.Builder picture = new PackedImage.Builder("rate");
        Map<Integer, LimitingColumn> tightest = new HashMap<>();
        int nx = sampling.x().cells();
        double[] pixels = new double[sampling.columns()];
        for (int row = 0; row < sampling.rows(); row++) {
            Arrays.fill(pixels, -1);
            for (int j = row * sampling.stride();
                    j < Math.min(sampling.y().cells(), (row + 1) * sampling.stride());
                    j++) {
                Box part = state.written(j);
                double[] rates = rates(state, sampling, part);
                for (int i = part.west(); i < part.east(); i++) {
                    double rate = rates[i - part.west()];
                    if (rate > pixels[i / sampling.stride()]) {
                        pixels[i / sampling.stride()] = rate;
                    }
                    if (rate > 0) {
                        int square = j / CELLS_APART * (nx / CELLS_APART + 1) + i / CELLS_APART;
                        tightest.merge(square, new LimitingColumn(i, j, rate), (a, b) -> a.rate >= b.rate ? a : b);
                    }
                }
            }
            for (int column = 0; column < pixels.length; column++) {
                if (pixels[column] >= 0) {
                    picture.add(row * pixels.length + column, pixels[column]);
                }
            }
        }
        List<Spot> spots = apart(new ArrayList<>(tightest.values())).stream()
                .map(at -> new Spot(
                        sampling.x().centre(at.i) / sampling.unit(),
                        sampling.y().centre(at.j) / sampling.unit(),
                        1 / at.rate,
                        state.at("depth", at.i, at.j),
                        Math.hypot(state.at("ubar", at.i, at.j), state.at("vbar", at.i, at.j))))
                .toList();
        return new StepLimit(state.time(), !state.file().has(RECORDED), picture.build(100), spots);
    }

    private static double[] rates(State state, MapSampling sampling, Box part) {
        int j = part.south();
        if (state.file().has(RECORDED)) {
            return Arrays.stream(state.row(RECORDED, j, part.west(), part.east()))
                    .map(limit -> 1 / limit)
                    .toArray();
        }
        double[] u = state.row("u_surface", j, part.west(), part.east());
        double[] v = state.row("v_surface", j, part.west(), part.east());
        Arrays.setAll(
                u,
                i -> Math.abs(u[i]) / sampling.x().width(part.west() + i)
                        + Math.abs(v[i]) / sampling.y().width(j));
        return u;
    }

    private static List<LimitingColumn> apart(List<LimitingColumn> columns) {
        columns.sort(Comparator.comparingDouble(LimitingColumn::rate).reversed());
        List<LimitingColumn> chosen = new ArrayList<>();
        for (LimitingColumn column : columns) {
            if (chosen.size() < SPOTS
                    && chosen.stream()
                            .allMatch(other -> Math.hypot(other.i - column.i, other.j - column.j) >= CELLS_APART)) {
                chosen.add(column);
            }
        }
        return chosen;
    }
}
