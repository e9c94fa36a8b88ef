package org.thalweg.io.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Raster;

/**
 * A first guess at the river in a terrain, in SI units. It enters and leaves where low ground meets the data's edge.
 *
 * @param depth over the usual bed of the deepest line
 *
 */
public record Proposal(
        Line inflow,
        Line outflow,
        Line section,
        Point probe,
        double width,
        double depth,
        double length,
        double slope,
        double discharge,
        double speed) {
    public static final double MANNING = 0.03;

    /** Few rivers are less than so many times as wide as they are deep. */
    private static final double NARROWEST = 15;

    /** The rise in width over mean depth that shows a floodplain, and not just a bar. */
    private static final double SPREADING = 1.05;

    private static final double GREAT_FALL = 2;

    /** The share of the bank-full depth that is proposed. */
    private static final double FILLED = 0.7;

    /** For a discharge, or for NaN to guess one. Empty if the terrain is too small to show a channel. */
    public static Optional<Proposal> on(Grid grid, Raster bed, double discharge) {
        CoarseTerrain terrain = new CoarseTerrain(grid, bed);
        List<Integer> edge =
                new ArrayList<>(terrain.columns().filter(terrain::onRim).boxed().toList());
        edge.sort(Comparator.comparingDouble(terrain::bed));
        long all = terrain.columns().count();
        // The lowest point of the edge may lie on a stray scrap of data.
        for (int attempt = 0; attempt < 20 && !edge.isEmpty(); attempt++) {
            LeastCostPaths paths = LeastCostPaths.low(terrain, edge.get(0));
            if (3
                            * terrain.columns()
                                    .filter(column -> paths.source(column) >= 0)
                                    .count()
                    > all) {
                int first = farEnd(terrain, paths, edge);
                // Over a flat bed the lowest point can be anywhere, but the point furthest from it is an end.
                LeastCostPaths back = LeastCostPaths.low(terrain, first);
                List<Integer> thalweg = back.back(farEnd(terrain, back, edge));
                return thalweg.size() < 12 ? Optional.empty() : Optional.of(along(terrain, thalweg, discharge));
            }
            edge.removeIf(column -> paths.source(column) >= 0);
        }
        return Optional.empty();
    }

    /** The bed's usual fall along the low ground from one line to another; zero if there is no way between them. */
    public static double bedSlope(Grid grid, Raster bed, Line from, Line to) {
        CoarseTerrain terrain = new CoarseTerrain(grid, bed);
        int top = terrain.deepOn(from);
        int bottom = terrain.deepOn(to);
        if (top < 0 || bottom < 0 || top == bottom) {
            return 0;
        }
        LeastCostPaths paths = LeastCostPaths.low(terrain, top);
        return paths.source(bottom) < 0 ? 0 : new Reach(terrain, paths.back(bottom)).rise();
    }

    /** The point of the edge that is both far and low. */
    private static int farEnd(CoarseTerrain terrain, LeastCostPaths paths, List<Integer> edge) {
        return edge.stream()
                .filter(column -> paths.source(column) >= 0)
                .max(Comparator.comparingDouble(column -> Math.pow(paths.length(column), 2)
                        / ((terrain.bed(column) + paths.highest(column)) / 2 - terrain.lowest() + terrain.relief())))
                .orElseThrow();
    }

    private static Proposal along(CoarseTerrain terrain, List<Integer> thalweg, double given) {
        Reach reach = upstream(terrain, thalweg);
        double length = reach.length();
        double depth = given > 0 ? reach.normalDepth(given, MANNING) : FILLED * bankFull(reach);
        double width = reach.across(depth, 0);
        double discharge = given > 0 ? given : reach.across(depth, 5.0 / 3) * Math.sqrt(reach.slope()) / MANNING;
        double inset = Math.min(width, length / 4);
        CrossLines crossLines = new CrossLines(terrain, reach, width, depth);
        return new Proposal(
                crossLines.line(length - inset, -1),
                crossLines.line(inset, 1),
                crossLines.line(length / 2, 0),
                terrain.centre(reach.columnAt(length / 2)),
                width,
                depth,
                length,
                reach.slope(),
                discharge,
                discharge / reach.across(depth, 1));
    }

    private static Reach upstream(CoarseTerrain terrain, List<Integer> thalweg) {
        Reach reach = new Reach(terrain, thalweg);
        if (reach.rise() >= 0) {
            return reach;
        }
        Collections.reverse(thalweg);
        return new Reach(terrain, thalweg);
    }

    /**
     * As water rises between banks, its width over its mean depth falls, until it spreads over the floodplain. The river
     * is bank-full at the end of the first great fall, or else of the greatest.
     */
    private static double bankFull(Reach reach) {
        double widest = reach.across(reach.length(), 0);
        double best = widest / NARROWEST;
        double greatest = 1.1;
        double start = 0;
        for (double depth = widest / 5000; depth < widest; depth *= 1.1) {
            double width = reach.across(depth, 0);
            double ratio = width == 0 ? 0 : width * width / reach.across(depth, 1);
            start = Math.max(start, ratio);
            if (width > 0.95 * widest || (greatest > GREAT_FALL && start / ratio < greatest / SPREADING)) {
                break;
            }
            if (start / ratio > greatest && depth < width / NARROWEST) {
                best = depth;
                greatest = start / ratio;
            }
        }
        return best;
    }
}
