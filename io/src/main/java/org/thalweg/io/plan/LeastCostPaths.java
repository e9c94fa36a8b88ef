package org.thalweg.io.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;

/** The cheapest ways across the terrain from some columns to all others, by Dijkstra's method. */
final class LeastCostPaths {
    private final int[] previous;
    private final int[] source;
    private final float[] length;
    private final float[] highest;

    private record Candidate(int column, double cost) {}

    /** {@code toll} is the cost of a metre in a column. */
    LeastCostPaths(CoarseTerrain terrain, List<Integer> sources, IntToDoubleFunction toll) {
        previous = new int[terrain.size()];
        source = new int[terrain.size()];
        length = new float[terrain.size()];
        highest = new float[terrain.size()];
        double[] cost = new double[terrain.size()];
        Arrays.fill(cost, Double.POSITIVE_INFINITY);
        Arrays.fill(source, -1);
        PriorityQueue<Candidate> front = new PriorityQueue<>(Comparator.comparingDouble(Candidate::cost));
        for (int n = 0; n < sources.size(); n++) {
            int column = sources.get(n);
            cost[column] = 0;
            previous[column] = -1;
            source[column] = n;
            highest[column] = (float) terrain.bed(column);
            front.add(new Candidate(column, 0));
        }
        while (!front.isEmpty()) {
            Candidate visit = front.remove();
            int from = visit.column();
            for (int side = 0; side < CoarseTerrain.SIDES && visit.cost() == cost[from]; side++) {
                int to = terrain.neighbour(from, side);
                // A corner is no way through a boundary or a wall.
                if (to < 0 || (side >= CoarseTerrain.SIDES / 2 && terrain.onRim(from))) {
                    continue;
                }
                double step = terrain.distance(from, to);
                double through = cost[from] + step * toll.applyAsDouble(to);
                if (through < cost[to]) {
                    cost[to] = through;
                    previous[to] = from;
                    source[to] = source[from];
                    length[to] = (float) (length[from] + step);
                    highest[to] = (float) Math.max(highest[from], terrain.bed(to));
                    front.add(new Candidate(to, through));
                }
            }
        }
    }

    /** Ways that keep to low ground. */
    static LeastCostPaths low(CoarseTerrain terrain, int from) {
        return new LeastCostPaths(
                terrain,
                List.of(from),
                column -> Math.pow(terrain.bed(column) - terrain.lowest() + terrain.relief(), 3));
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
