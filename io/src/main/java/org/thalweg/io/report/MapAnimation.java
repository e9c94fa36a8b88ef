package org.thalweg.io.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.thalweg.io.results.ResultFile;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Box;

/** The maps through time. It keeps the frames that it has made, so that a running case pays for each once. */
final class MapAnimation {
    private static final int MOST_FRAMES = 80;
    private static final long MOST_BYTES = 12_000_000;
    private static final int SHADES = 100;
    private static final int TERRAIN_SHADES = 1000;

    private final Map<Double, PackedImage> made = new HashMap<>();
    private @Nullable PackedImage terrain;
    private int stride;

    /** @param span its first and last second, which differ for a mean */
    record MapFrame(int record, double[] span, PackedImage picture) {}

    /** The first and the last map, and as many between as the page has room for. */
    List<MapFrame> frames(ResultFile maps, MapSampling sampling) {
        forgetUnlessOn(sampling);
        double[] times = maps.read("time");
        int last = times.length - 1;
        PackedImage latest = made.computeIfAbsent(times[last], time -> draw(new State(maps, last), sampling));
        long room = Math.max(2, Math.min(MOST_FRAMES, MOST_BYTES / latest.bytes()));
        // Doubling the spacing needs no frame that the last spacing lacked.
        int spacing = 1;
        while ((last + spacing - 1) / spacing + 1 > room) {
            spacing *= 2;
        }
        List<MapFrame> frames = new ArrayList<>();
        for (int n = 0; n < last + spacing; n += spacing) {
            State state = new State(maps, Math.min(n, last));
            frames.add(new MapFrame(
                    state.record(), state.span(), made.computeIfAbsent(state.time(), time -> draw(state, sampling))));
        }
        made.keySet().retainAll(frames.stream().map(frame -> frame.span[0]).toList());
        return frames;
    }

    PackedImage terrain(State state, MapSampling sampling) {
        forgetUnlessOn(sampling);
        if (terrain == null) {
            PackedImage.Builder picture = new PackedImage.Builder("bed");
            for (int row = 0; row < sampling.rows(); row++) {
                double[] bed = state.row("bed", sampling.j(row), 0, sampling.x().cells());
                for (int column = 0; column < sampling.columns(); column++) {
                    if (!Double.isNaN(bed[sampling.i(column)])) {
                        picture.add(row * sampling.columns() + column, bed[sampling.i(column)]);
                    }
                }
            }
            terrain = picture.build(TERRAIN_SHADES);
        }
        return terrain;
    }

    private void forgetUnlessOn(MapSampling sampling) {
        if (stride != sampling.stride()) {
            stride = sampling.stride();
            made.clear();
            terrain = null;
        }
    }

    /** The surface in the last maps since a time, with none left out between them. */
    static List<MapFrame> surface(ResultFile maps, double since, MapSampling sampling) {
        double[] times = maps.read("time");
        List<MapFrame> frames = new ArrayList<>();
        long bytes = 0;
        for (int n = times.length - 1;
                n >= 0 && times[n] >= since && frames.size() < MOST_FRAMES && bytes < MOST_BYTES / 2;
                n--) {
            State state = new State(maps, n);
            PackedImage picture =
                    draw(state, sampling, "u_surface", "v_surface").only("level", "speed", "vorticity");
            frames.add(0, new MapFrame(n, state.span(), picture));
            bytes += picture.bytes();
        }
        return frames;
    }

    /** With the depth-mean flow. */
    static PackedImage draw(State state, MapSampling sampling) {
        return draw(state, sampling, "ubar", "vbar");
    }

    /** Speed and vorticity, dv/dx - du/dy on the run's own grid, are those of the two named components. */
    private static PackedImage draw(State state, MapSampling sampling, String eastward, String northward) {
        String[] names = {"depth", "level", "speed", "direction", "stress", "vorticity", "change"};
        int fields = state.hasMovingBed() ? names.length : names.length - 1;
        PackedImage.Builder picture = new PackedImage.Builder(Arrays.copyOf(names, fields));
        for (int row = 0; row < sampling.rows(); row++) {
            int j = sampling.j(row);
            Box part = shown(state, j);
            if (part.isEmpty()) {
                continue;
            }
            int from = part.west();
            int to = part.east();
            double[] depth = state.row("depth", j, from, to);
            double[] change = change(state, part);
            double[] level = state.row("level", j, from, to);
            double[] stress = state.row("bed_stress", j, from, to);
            double[] u = state.row(eastward, j, from, to);
            double[] v = state.row(northward, j, from, to);
            double[] south = j > 0 ? state.row(eastward, j - 1, from, to) : dry(to - from);
            double[] north = j + 1 < sampling.y().cells() ? state.row(eastward, j + 1, from, to) : dry(to - from);
            for (int column = from / sampling.stride(); column <= (to - 1) / sampling.stride(); column++) {
                int i = sampling.i(column);
                int n = i - from;
                if (part.contains(i, j) && !isBlank(depth[n], change[n])) {
                    double west = n > 0 ? v[n - 1] : Double.NaN;
                    double east = n + 1 < v.length ? v[n + 1] : Double.NaN;
                    double vorticity = Double.isNaN(depth[n])
                            ? Double.NaN
                            : slope(sampling.x(), i, west, v[n], east)
                                    - slope(sampling.y(), j, south[n], u[n], north[n]);
                    double speed = Math.sqrt(u[n] * u[n] + v[n] * v[n]);
                    double degrees = 5 * Math.rint(Math.toDegrees(Math.atan2(v[n], u[n])) / 5);
                    double[] values = {depth[n], level[n], speed, degrees, stress[n], vorticity, change[n]};
                    picture.add(row * sampling.columns() + column, Arrays.copyOf(values, fields));
                }
            }
        }
        return picture.build(SHADES);
    }

    /** A row without its blank ends, so that the other fields are not read there. */
    private static Box shown(State state, int j) {
        Box part = state.written(j);
        double[] depth = state.row("depth", j, part.west(), part.east());
        double[] change = change(state, part);
        int from = 0;
        int to = depth.length;
        while (from < to && isBlank(depth[from], change[from])) {
            from++;
        }
        while (from < to && isBlank(depth[to - 1], change[to - 1])) {
            to--;
        }
        return new Box(part.west() + from, j, part.west() + to, j + 1);
    }

    private static double[] change(State state, Box row) {
        return state.hasMovingBed() ? state.bedChange(row.south(), row.west(), row.east()) : dry(row.columns());
    }

    /** A bank may slide without being wet. */
    private static boolean isBlank(double depth, double change) {
        return Double.isNaN(depth) && Double.isNaN(change);
    }

    private static double[] dry(int length) {
        double[] values = new double[length];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    /** Central where both neighbours are wet, and one-sided at a bank. */
    static double slope(Axis axis, int cell, double before, double here, double after) {
        boolean first = Double.isNaN(before);
        boolean last = Double.isNaN(after);
        if (first && last) {
            return 0;
        }
        return ((last ? here : after) - (first ? here : before))
                / (axis.centre(last ? cell : cell + 1) - axis.centre(first ? cell : cell - 1));
    }
}
