package org.thalweg.io.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Point;

/**
 * A cut through the water, seen looking downstream, so that its verticals run from the left bank to the right.
 *
 * @param slice whether the cut runs along a vertical slice, so that all of the flow lies in its plane
 * @param spacing between the verticals, m
 * @param planes the elevations between the layers, m; empty where only depth means are known
 */
record CrossSection(
        String name, boolean slice, double[] span, double spacing, double[] planes, List<Vertical> verticals) {
    private static final int MOST_VERTICALS = 240;
    private static final int TRIALS = 2000;

    /**
     * Velocities by layer, m/s, NaN outside the water.
     *
     * @param firstBed where the bed lay at time zero; NaN if it is fixed
     * @param soffit of a deck that covers it, as is the top; otherwise NaN
     * @param through square to the section; in a slice, along it
     * @param lateral the secondary flow towards the right. As Rozovskii defines it, that is the part of the velocity
     *     square to its own depth mean, so a section that lies askew shows no false circulation.
     */
    record Vertical(
            double bed,
            double firstBed,
            double level,
            double soffit,
            double top,
            float[] through,
            float[] lateral,
            float[] upward) {}

    static Point along(Line line, double share) {
        return new Point(
                line.from().x() + share * (line.to().x() - line.from().x()),
                line.from().y() + share * (line.to().y() - line.from().y()));
    }

    /**
     * Null if the line, in metres, is dry.
     *
     * @param columns the 3D flow of the same time as {@code state}, if there is any
     */
    static @Nullable CrossSection cut(
            String name,
            Line drawn,
            boolean slice,
            State state,
            @Nullable VelocityColumns columns,
            List<StoredDeck> decks,
            MapSampling sampling) {
        Line line = wetPart(drawn, slice, state, sampling);
        if (line == null) {
            return null;
        }
        double cell = cellAlong(line, sampling);
        int count = (int) Math.max(1, Math.min(MOST_VERTICALS, Math.rint(line.length() / cell)));
        double rightX = (line.to().x() - line.from().x()) / line.length();
        double rightY = (line.to().y() - line.from().y()) / line.length();
        List<Vertical> verticals = new ArrayList<>();
        for (int n = 0; n < count; n++) {
            Point at = along(line, (n + 0.5) / count);
            int i = sampling.x().cellAt(at.x());
            int j = sampling.y().cellAt(at.y());
            double bed = state.bedUnderWater(i, j);
            double level = state.at("level", i, j);
            double meanU = state.at("ubar", i, j);
            double meanV = state.at("vbar", i, j);
            double[][] flow = columns == null ? new double[][] {{meanU}, {meanV}, {0}} : columns.at(i, j);
            int layers = flow[0].length;
            Optional<StoredDeck> deck =
                    decks.stream().filter(it -> it.covers(at)).findFirst();
            Vertical vertical = new Vertical(
                    bed,
                    state.hasMovingBed() ? state.at("bed", i, j) : Double.NaN,
                    level,
                    deck.map(StoredDeck::soffit).orElse(Double.NaN),
                    deck.map(StoredDeck::top).orElse(Double.NaN),
                    new float[layers],
                    new float[layers],
                    new float[layers]);
            double speed = Math.hypot(meanU, meanV);
            double sideX = speed > 0 && !slice ? meanV / speed : rightX;
            double sideY = speed > 0 && !slice ? -meanU / speed : rightY;
            for (int k = 0; k < layers; k++) {
                double u = flow[0][k];
                double v = flow[1][k];
                vertical.through[k] = (float) (slice ? u * rightX + v * rightY : v * rightX - u * rightY);
                vertical.lateral[k] = (float) ((u * sideX + v * sideY) * (sideX * rightX + sideY * rightY));
                vertical.upward[k] = (float) flow[2][k];
            }
            verticals.add(vertical);
        }
        double[] planes = columns == null ? new double[0] : columns.planes();
        return new CrossSection(name, slice, state.span(), line.length() / count, planes, verticals);
    }

    /** How far the line runs within a cell, about. */
    private static double cellAlong(Line line, MapSampling sampling) {
        int columns = Math.abs(sampling.x().cellAt(line.to().x())
                - sampling.x().cellAt(line.from().x()));
        int rows = Math.abs(sampling.y().cellAt(line.to().y())
                - sampling.y().cellAt(line.from().y()));
        return line.length() / (1 + Math.max(columns, rows));
    }

    /** From its first water to its last with some bank on each side, and turned to run from left to right. */
    private static @Nullable Line wetPart(Line line, boolean slice, State state, MapSampling sampling) {
        double[] shares = new double[TRIALS];
        Arrays.setAll(shares, n -> (n + 0.5) / TRIALS);
        shares = Arrays.stream(shares)
                .filter(share -> sampling.contains(
                        along(line, share).x(), along(line, share).y()))
                .toArray();
        double first = Double.NaN;
        double last = Double.NaN;
        double discharge = 0;
        int[] cell = {-1, -1};
        double flow = Double.NaN;
        for (double share : shares) {
            Point at = along(line, share);
            int i = sampling.x().cellAt(at.x());
            int j = sampling.y().cellAt(at.y());
            if (i != cell[0] || j != cell[1]) {
                cell = new int[] {i, j};
                flow = state.at("depth", i, j)
                        * (state.at("vbar", i, j) * (line.to().x() - line.from().x())
                                - state.at("ubar", i, j)
                                        * (line.to().y() - line.from().y()));
            }
            if (!Double.isNaN(flow)) {
                first = Double.isNaN(first) ? share : first;
                last = share;
                discharge += flow;
            }
        }
        if (Double.isNaN(first)) {
            return null;
        }
        double bank = 0.04 * (last - first);
        Point from = along(line, Math.max(shares[0], first - bank) - 0.5 / TRIALS);
        Point to = along(line, Math.min(shares[shares.length - 1], last + bank) + 0.5 / TRIALS);
        return discharge >= 0 || slice ? new Line(from, to) : new Line(to, from);
    }
}
