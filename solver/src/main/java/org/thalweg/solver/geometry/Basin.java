package org.thalweg.solver.geometry;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.thalweg.solver.grid.Direction;

/**
 * The ground within one column, on its sub-cells. A column has one level, so where a crest parts it, it belongs to the side that
 * holds more water. The lowest point of that side is its sink. Solid ground is infinitely high.
 */
final class Basin {
    /** Ground behind a crest is taken to lie under at most this many times the height of the lowest pass. */
    private static final double MOST_OVER_PASS = 4;

    final int across;
    final int along;
    final double[] ground;

    /** For each sub-cell, the highest point on the lowest path from the sink. */
    private final double[] pass;

    private final int sink;
    private final double riseX;
    private final double riseY;

    Basin(int across, int along, double[] elevations) {
        this.across = across;
        this.along = along;
        ground = Arrays.stream(elevations)
                .map(z -> Double.isNaN(z) ? Double.POSITIVE_INFINITY : z)
                .toArray();
        sink = ground.length == 1 ? 0 : findSink();
        pass = ground.length == 1 ? ground : findPasses();
        riseX = fit(X);
        riseY = fit(Y);
    }

    /** The sub-cell beside one in each of four directions, or -1 beyond the column. */
    private int beside(int cell, int side) {
        int i = cell % across + (side == 0 ? 1 : side == 1 ? -1 : 0);
        int j = cell / across + (side == 2 ? 1 : side == 3 ? -1 : 0);
        return i < 0 || j < 0 || i == across || j == along ? -1 : j * across + i;
    }

    /** Raises the water everywhere. Where two pools meet, the one that holds more keeps its sink. */
    private int findSink() {
        int[] pool = new int[ground.length];
        int[] cells = new int[ground.length];
        double[] beds = new double[ground.length];
        Arrays.fill(pool, -1);
        int[] rising = IntStream.range(0, ground.length)
                .filter(cell -> Double.isFinite(ground[cell]))
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> ground[cell]))
                .mapToInt(cell -> cell)
                .toArray();
        int largest = 0;
        for (int cell : rising) {
            int own = cell;
            pool[cell] = cell;
            cells[cell] = 1;
            beds[cell] = ground[cell];
            for (int side = 0; side < 4; side++) {
                int other = beside(cell, side) < 0 ? -1 : root(pool, beside(cell, side));
                if (other >= 0 && other != own) {
                    boolean keeps = own != cell
                            && cells[own] * ground[cell] - beds[own] > cells[other] * ground[cell] - beds[other];
                    int joined = keeps ? other : own;
                    own = keeps ? own : other;
                    pool[joined] = own;
                    cells[own] += cells[joined];
                    beds[own] += beds[joined];
                }
            }
            largest = cells[own] >= cells[largest] ? own : largest;
        }
        return largest;
    }

    private static int root(int[] pool, int cell) {
        int at = cell;
        while (pool[at] >= 0 && pool[at] != at) {
            pool[at] = pool[pool[at]];
            at = pool[at];
        }
        return pool[at];
    }

    private double[] findPasses() {
        double[] passes = new double[ground.length];
        Arrays.fill(passes, Double.POSITIVE_INFINITY);
        passes[sink] = ground[sink];
        PriorityQueue<Integer> front = new PriorityQueue<>(Comparator.comparingDouble(cell -> passes[cell]));
        for (front.add(sink); !front.isEmpty(); ) {
            int cell = front.remove();
            for (int side = 0; side < 4; side++) {
                int next = beside(cell, side);
                if (next >= 0 && Double.isInfinite(passes[next]) && Double.isFinite(ground[next])) {
                    passes[next] = Math.max(passes[cell], ground[next]);
                    front.add(next);
                }
            }
        }
        return passes;
    }

    /** The sub-cells along a direction. */
    int count(Direction direction) {
        return direction == X ? across : along;
    }

    /** The sub-cell at a place along a direction, and at a share of the way across it. */
    int cell(Direction direction, int place, double share) {
        return direction == X ? (int) (share * along) * across + place : place * across + (int) (share * across);
    }

    double sinkElevation() {
        return ground[sink];
    }

    double pass(int cell) {
        return pass[cell];
    }

    boolean isBehindCrest(int cell) {
        return pass[cell] > ground[cell];
    }

    /** The crest's height on the straight way from the sink. Such ways fan out along a crest, and so sample its profile. */
    double crestBefore(int cell) {
        int di = cell % across - sink % across;
        int dj = cell / across - sink / across;
        int steps = Math.max(Math.abs(di), Math.abs(dj));
        double crest = pass[cell];
        for (int step = 1; step < steps; step++) {
            long shift = Math.round(dj * step / (double) steps) * across + Math.round(di * step / (double) steps);
            crest = Math.max(crest, ground[sink + (int) shift]);
        }
        return Math.min(crest, pass[cell] + MOST_OVER_PASS * (pass[cell] - ground[cell]));
    }

    /** The rise across the whole column of the straight line that fits the open ground best, m. */
    double rise(Direction direction) {
        return direction == X ? riseX : riseY;
    }

    private double fit(Direction direction) {
        double[] places = new double[ground.length];
        Arrays.setAll(places, cell -> (direction == X ? cell % across : cell / across) / (double) count(direction));
        return rise(places, ground);
    }

    /** The same of any elevations at shares of a width. */
    static double rise(double[] places, double[] elevations) {
        double[] sums = new double[5];
        double reference = 0;
        for (int n = 0; n < places.length; n++) {
            if (Double.isFinite(elevations[n])) {
                reference = sums[0] == 0 ? elevations[n] : reference;
                sums[0]++;
                sums[1] += places[n];
                sums[2] += places[n] * places[n];
                sums[3] += elevations[n] - reference;
                sums[4] += places[n] * (elevations[n] - reference);
            }
        }
        double spread = sums[0] * sums[2] - sums[1] * sums[1];
        return spread > 1e-9 ? (sums[0] * sums[4] - sums[1] * sums[3]) / spread : 0;
    }

    /** Adds to the sums of the slopes' products xx, yy and xy, whose principal direction lies across a crest. */
    void addSlopes(double width, double length, double[] products) {
        for (int j = 0; j + 2 < along; j++) {
            for (int i = 0; i + 2 < across; i++) {
                double x = 0;
                double y = 0;
                // Scharr's weights, which favour no direction on a crest of whole pixels.
                for (int n = 0, corner = j * across + i; n < 3; n++) {
                    double weight = n == 1 ? 10 : 3;
                    x += weight * (ground[corner + n * across + 2] - ground[corner + n * across]) * across / width;
                    y += weight * (ground[corner + 2 * across + n] - ground[corner + n]) * along / length;
                }
                if (Double.isFinite(x + y)) {
                    products[0] += x * x;
                    products[1] += y * y;
                    products[2] += x * y;
                }
            }
        }
    }
}
