package org.thalweg.solver.parallel;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Shares tiles among nodes along a Hilbert curve, so that each node gets a compact region and its part of the load. */
public final class Placement {
    private Placement() {}

    /**
     * The owner of each of {@code tiles}.
     *
     * @param across tiles in a row of the grid
     * @param shares the nodes' relative speeds
     */
    public static int[] of(int[] tiles, long[] loads, int across, double[] shares) {
        int[] order = IntStream.range(0, tiles.length)
                .boxed()
                .sorted(Comparator.comparingLong(t -> hilbert(tiles[t] % across, tiles[t] / across)))
                .mapToInt(t -> t)
                .toArray();
        double speed = 0;
        for (double share : shares) {
            speed += share;
        }
        double perShare = (double) (Arrays.stream(loads).sum() + tiles.length) / speed;
        int[] owners = new int[tiles.length];
        int node = 0;
        double due = shares[0] * perShare;
        double given = 0;
        for (int t : order) {
            double load = loads[t] + 1.0;
            if (given > 0 && given + load / 2 > due && node < shares.length - 1) {
                due += shares[++node] * perShare;
            }
            owners[t] = node;
            given += load;
        }
        return owners;
    }

    private static long hilbert(int column, int row) {
        int x = column;
        int y = row;
        long distance = 0;
        for (int half = 1 << 15; half > 0; half /= 2) {
            int right = (x & half) == 0 ? 0 : 1;
            int up = (y & half) == 0 ? 0 : 1;
            distance += (long) half * half * ((3 * right) ^ up);
            if (up == 0) {
                int turned = right == 1 ? ~x : x;
                x = right == 1 ? ~y : y;
                y = turned;
            }
        }
        return distance;
    }
}
