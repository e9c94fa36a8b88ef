package org.thalweg.io.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds pits and spikes: small patches of ground that a cliff parts from all around them. */
final class Outliers {
    /** A cliff is higher than so many metres, and than so many times a column's width. */
    private static final double CLIFF = 3;

    /** A pit takes at most this share of the terrain, unless it is all zeros. A spike of more columns may be a building. */
    private static final double PIT_SHARE = 0.02;

    private static final int SPIKE_COLUMNS = 4;

    /** Its extreme column, and the elevation of the ground around it, m. */
    record Outlier(int column, boolean isPit, boolean isZeros, int columns, double around) {}

    private final CoarseTerrain terrain;
    private final int[] patchOf;
    private final List<int[]> patches = new ArrayList<>();

    Outliers(CoarseTerrain terrain) {
        this.terrain = terrain;
        patchOf = new int[terrain.size()];
        Arrays.fill(patchOf, -1);
        int[] queue = new int[terrain.size()];
        terrain.columns().filter(column -> patchOf[column] < 0).forEach(column -> patches.add(grow(column, queue)));
    }

    private int[] grow(int seed, int[] queue) {
        queue[0] = seed;
        patchOf[seed] = patches.size();
        int count = 1;
        for (int n = 0; n < count; n++) {
            double cliff = CLIFF * Math.max(1, Math.sqrt(terrain.area(queue[n])));
            for (int to : beside(queue[n])) {
                if (patchOf[to] < 0 && Math.abs(terrain.bed(to) - terrain.bed(queue[n])) <= cliff) {
                    patchOf[to] = patches.size();
                    queue[count++] = to;
                }
            }
        }
        return Arrays.copyOf(queue, count);
    }

    private int[] beside(int column) {
        int[] found = new int[CoarseTerrain.SIDES / 2];
        int count = 0;
        for (int side = 0; side < found.length; side++) {
            found[count] = terrain.neighbour(column, side);
            count += found[count] >= 0 ? 1 : 0;
        }
        return count == found.length ? found : Arrays.copyOf(found, count);
    }

    /** All of them, the greatest step first. */
    List<Outlier> find() {
        long all = terrain.columns().count();
        List<Outlier> found = new ArrayList<>();
        for (int[] patch : patches.size() > 1 ? patches : List.<int[]>of()) {
            boolean zeros = Arrays.stream(patch).allMatch(column -> terrain.bed(column) == 0);
            if (!zeros && patch.length > Math.max(SPIKE_COLUMNS, PIT_SHARE * all)) {
                continue;
            }
            DoubleSummaryStatistics steps = Arrays.stream(patch)
                    .boxed()
                    .flatMapToDouble(column -> Arrays.stream(beside(column))
                            .filter(to -> patchOf[to] != patchOf[column])
                            .mapToDouble(to -> terrain.bed(to) - terrain.bed(column)))
                    .summaryStatistics();
            boolean pit = steps.getMin() > 0;
            if (steps.getCount() > 0 && (pit || (steps.getMax() < 0 && patch.length <= SPIKE_COLUMNS))) {
                int column = patch[patch.length / 2];
                found.add(new Outlier(column, pit, zeros, patch.length * terrain.weight(), around(patch, pit)));
            }
        }
        found.sort(Comparator.comparingDouble(it -> -Math.abs(it.around() - terrain.bed(it.column()))));
        return found;
    }

    /** The median two columns out, since a column on the rim is a mean of both sides. */
    private double around(int[] patch, boolean pit) {
        double[] beds = Arrays.stream(patch)
                .flatMap(column -> Arrays.stream(beside(column)))
                .filter(column -> patchOf[column] != patchOf[patch[0]])
                .mapToDouble(column -> {
                    DoubleStream further = IntStream.concat(IntStream.of(column), Arrays.stream(beside(column)))
                            .mapToDouble(terrain::bed);
                    return (pit ? further.max() : further.min()).orElseThrow();
                })
                .sorted()
                .toArray();
        return beds[beds.length / 2];
    }
}
