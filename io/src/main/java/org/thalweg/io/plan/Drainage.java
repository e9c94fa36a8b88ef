package org.thalweg.io.plan;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** The level to which each column must fill before it drains to an outlet, and the way that it drains: a priority flood. */
final class Drainage {
    private final double[] spill;
    private final int[] next;

    /** Columns with the same level are taken in the order of their arrival. */
    private record Arrival(int column, double level, int order) {}

    Drainage(CoarseTerrain terrain, int[] outlets) {
        spill = new double[terrain.size()];
        next = new int[terrain.size()];
        Arrays.fill(spill, Double.NaN);
        Arrays.fill(next, -1);
        PriorityQueue<Arrival> front =
                new PriorityQueue<>(Comparator.comparingDouble(Arrival::level).thenComparingInt(Arrival::order));
        int order = 0;
        for (int column : outlets) {
            spill[column] = terrain.bed(column);
            front.add(new Arrival(column, spill[column], order++));
        }
        while (!front.isEmpty()) {
            int from = front.remove().column();
            for (int side = 0; side < CoarseTerrain.SIDES / 2; side++) {
                int to = terrain.neighbour(from, side);
                if (to >= 0 && Double.isNaN(spill[to])) {
                    spill[to] = Math.max(spill[from], terrain.bed(to));
                    next[to] = from;
                    front.add(new Arrival(to, spill[to], order++));
                }
            }
        }
    }

    /** NaN for a column that cannot drain. */
    double spill(int column) {
        return spill[column];
    }

    /** The columns from one down to its outlet. */
    int[] way(int column) {
        return IntStream.iterate(column, at -> at >= 0, at -> next[at]).toArray();
    }
}
