package org.thalweg.io.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;

/** The cheapest ways across the terrain from some columns to all others, by Dijkstra's method. */
final class Paths {
    private final int[] previous;
    private final int[] source;
    private final float[] length;
    private final float[] highest;

    private record Visit(int column, double cost) {}

    /** {@code toll} is the cost of a metre in a column. */
    Paths(Land land, List<Integer> sources, IntToDoubleFunction toll) {
        previous = new int[land.size()];
        source = new int[land.size()];
        length = new float[land.size()];
        highest = new float[land.size()];
        double[] cost = new double[land.size()];
        Arrays.fill(cost, Double.POSITIVE_INFINITY);
        Arrays.fill(source, -1);
        PriorityQueue<Visit> front = new PriorityQueue<>(Comparator.comparingDouble(Visit::cost));
        for (int n = 0; n < sources.size(); n++) {
            int column = sources.get(n);
            cost[column] = 0;
            previous[column] = -1;
            source[column] = n;
            highest[column] = (float) land.bed(column);
            front.add(new Visit(column, 0));
        }
        while (!front.isEmpty()) {
            Visit visit = front.remove();
            int from = visit.column();
            for (int side = 0; side < Land.SIDES && visit.cost() == cost[from]; side++) {
                int to = land.neighbour(from, side);
                // A corner is no way through a boundary or a wall.
                if (to < 0 || (side >= Land.SIDES / 2 && land.onRim(from))) {
                    continue;
                }
                double step = land.distance(from, to);
                double through = cost[from] + step * toll.applyAsDouble(to);
                if (through < cost[to]) {
                    cost[to] = through;
                    previous[to] = from;
                    source[to] = source[from];
                    length[to] = (float) (length[from] + step);
                    highest[to] = (float) Math.max(highest[from], land.bed(to));
                    front.add(new Visit(to, through));
                }
            }
        }
    }

    /** Ways that keep to low ground. */
    static Paths low(Land land, int from) {
        return new Paths(land, List.of(from), column -> Math.pow(land.bed(column) - land.lowest() + land.relief(), 3));
    }

    /** The place in the list of the source that a column is reached from, or -1. */
    int source(int column) {
        return source[column];
    }

    double length(int column) {
        return length[column];
    }

    /** The highest bed on the way to a column. */
    double highest(int column) {
        return highest[column];
    }

    /** The columns on the way back from one to its source. */
    List<Integer> back(int column) {
        List<Integer> way = new ArrayList<>();
        for (int at = column; at >= 0; at = previous[at]) {
            way.add(at);
        }
        return way;
    }
}
