package org.thalweg.io.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Point;

/** Finds the line that the long profile follows, in metres, through wet columns. */
final class ProfilePath {
    private static final int BLUR = 2;

    private final MapSampling sampling;
    private final int columns;
    private final int rows;

    /** Zero where dry. */
    private final float[] depth;

    private record Step(int pixel, float cost) {}

    ProfilePath(State state, MapSampling sampling) {
        this.sampling = sampling;
        columns = sampling.columns();
        rows = sampling.rows();
        depth = new float[columns * rows];
        for (int row = 0; row < rows; row++) {
            double[] values =
                    state.row("depth", sampling.j(row), 0, sampling.x().cells());
            for (int column = 0; column < columns; column++) {
                double value = values[sampling.i(column)];
                depth[row * columns + column] = value > 0 ? (float) value : 0;
            }
        }
    }

    /**
     * The way through deep water from one line to another: the path with the least sum of length over depth squared.
     * If the water does not reach the second line, it ends where the path has come farthest. Empty if the first is dry.
     */
    List<Point> between(Line from, Line to) {
        int start = deepestOn(from);
        int goal = deepestOn(to);
        if (start < 0) {
            return List.of();
        }
        float[] cost = new float[depth.length];
        int[] before = new int[depth.length];
        float[] length = new float[depth.length];
        Arrays.fill(cost, Float.POSITIVE_INFINITY);
        cost[start] = 0;
        Queue<Step> front = new PriorityQueue<>(Comparator.comparingDouble(Step::cost));
        front.add(new Step(start, 0));
        int end = start;
        while (!front.isEmpty() && end != goal) {
            Step step = front.remove();
            int here = step.pixel;
            if (step.cost > cost[here]) {
                continue;
            }
            end = here == goal || length[here] > length[end] ? here : end;
            double blurred = blurred(here);
            for (int n = 0; n < 9; n++) {
                int next = pixel(here % columns + n % 3 - 1, here / columns + n / 3 - 1);
                if (next >= 0 && depth[next] > 0) {
                    float distance = (float) new Line(centre(here), centre(next)).length();
                    float total = step.cost + (float) (distance / (blurred * blurred));
                    if (total < cost[next]) {
                        cost[next] = total;
                        before[next] = here;
                        length[next] = length[here] + distance;
                        front.add(new Step(next, total));
                    }
                }
            }
        }
        List<Point> path = new ArrayList<>(List.of(centre(end)));
        for (int at = end; at != start; at = before[at]) {
            path.add(centre(before[at]));
        }
        Collections.reverse(path);
        return path;
    }

    /** The row, or else the column, with the most water; of equals, the middle one. Empty if all is dry. */
    List<Point> straight(boolean alongX) {
        int lines = alongX ? rows : columns;
        int cells = alongX ? columns : rows;
        double[] sums = new double[lines];
        for (int n = 0; n < depth.length; n++) {
            sums[alongX ? n / columns : n % columns] += depth[n];
        }
        double most = Arrays.stream(sums).max().orElse(0);
        int[] equals =
                IntStream.range(0, lines).filter(n -> sums[n] >= 0.999 * most).toArray();
        int line = equals[equals.length / 2];
        List<Point> path = new ArrayList<>();
        for (int cell = 0; cell < cells && most > 0; cell++) {
            path.add(centre(alongX ? pixel(cell, line) : pixel(line, cell)));
        }
        return path;
    }

    /** The line from bank to bank through a point, square to a direction. */
    Line across(Point at, double towardsX, double towardsY) {
        double step = 0.5
                * Math.min(
                        sampling.x().width(sampling.x().cellAt(at.x())),
                        sampling.y().width(sampling.y().cellAt(at.y())));
        double scale = step / Math.hypot(towardsX, towardsY);
        return new Line(bank(at, -towardsY * scale, towardsX * scale), bank(at, towardsY * scale, -towardsX * scale));
    }

    private Point bank(Point from, double dx, double dy) {
        Point at = from;
        while (sampling.contains(at.x(), at.y()) && depth[pixelAt(at)] > 0) {
            at = new Point(at.x() + dx, at.y() + dy);
        }
        return at;
    }

    /** The water ends within a cell or two of a boundary's line, so the pixels beside the line count too. */
    private int deepestOn(Line line) {
        int samples = 2 * (columns + rows);
        int best = -1;
        double deepest = 0;
        for (int n = 0; n <= samples; n++) {
            int on = pixelAt(CrossSection.along(line, (double) n / samples));
            for (int near = 0; near < 25; near++) {
                int pixel = pixel(on % columns + near % 5 - 2, on / columns + near / 5 - 2);
                double blurred = pixel >= 0 && depth[pixel] > 0 ? blurred(pixel) : 0;
                if (blurred > deepest) {
                    deepest = blurred;
                    best = pixel;
                }
            }
        }
        return best;
    }

    /** The mean depth around a pixel, dry land included, which keeps the path off walls. */
    private double blurred(int centre) {
        double sum = 0;
        for (int row = -BLUR; row <= BLUR; row++) {
            for (int column = -BLUR; column <= BLUR; column++) {
                int pixel = pixel(centre % columns + column, centre / columns + row);
                sum += pixel < 0 ? 0 : depth[pixel];
            }
        }
        return sum / ((2 * BLUR + 1) * (2 * BLUR + 1));
    }

    /** Negative outside. */
    private int pixel(int column, int row) {
        return column < 0 || column >= columns || row < 0 || row >= rows ? -1 : row * columns + column;
    }

    private int pixelAt(Point at) {
        return pixel(
                sampling.x().cellAt(at.x()) / sampling.stride(), sampling.y().cellAt(at.y()) / sampling.stride());
    }

    private Point centre(int pixel) {
        return new Point(
                sampling.x().centre(sampling.i(pixel % columns)), sampling.y().centre(sampling.j(pixel / columns)));
    }
}
