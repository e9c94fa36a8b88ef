package org.thalweg.io.report;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.io.results.ResultFile;
import org.thalweg.solver.setup.Axis;

/** Hunt's Q, which is positive where rotation outweighs strain, in a box of a volume file. Outside the water it is zero. */
final class VortexField {
    /** The share of the water that is shown as cores, unless they would be weaker than this share of speed over depth. */
    private static final double SHOWN = 0.04;

    private static final double WEAKEST = 0.05;

    /** The cells' edges, m. */
    final Axis[] axes;

    /** By layer, row and column: Q, 1/s2, and the speed, m/s, which is NaN outside the water. */
    final float[] q;

    final float[] speed;

    /** NaN where solid, m. */
    final double[] bed;

    final int nx;
    final int ny;
    final int nz;

    /** The mean of u and of v, m/s. */
    final double[] current = new double[2];

    /** The Q of the cores' surfaces. */
    final double threshold;

    /** @param box the first column and row, and their numbers */
    VortexField(ResultFile volume, ResultFile maps, int[] box) {
        nx = box[2];
        ny = box[3];
        nz = volume.shape("u")[1];
        double[] bounds = volume.read("z_bounds");
        axes = new Axis[] {
            new Axis(Arrays.copyOfRange(maps.axis("x").edges(), box[0], box[0] + nx + 1), false),
            new Axis(Arrays.copyOfRange(maps.axis("y").edges(), box[1], box[1] + ny + 1), false),
            new Axis(
                    IntStream.rangeClosed(0, nz)
                            .mapToDouble(k -> bounds[Math.max(0, 2 * k - 1)])
                            .toArray(),
                    false)
        };
        bed = bed(maps, volume.read("time")[0], box);
        double[][] velocity = Stream.of("u", "v", "w")
                .map(name -> volume.read(name, new int[] {0, 0, box[1], box[0]}, new int[] {1, nz, ny, nx}))
                .toArray(double[][]::new);
        q = new float[velocity[0].length];
        speed = new float[q.length];
        int[] wet = IntStream.range(0, q.length)
                .filter(n -> !Double.isNaN(velocity[0][n]))
                .toArray();
        Arrays.fill(speed, Float.NaN);
        double speeds = 0;
        double heights = 0;
        for (int n : wet) {
            q[n] = (float) secondInvariant(velocity, n);
            speed[n] = (float) Math.sqrt(velocity[0][n] * velocity[0][n]
                    + velocity[1][n] * velocity[1][n]
                    + velocity[2][n] * velocity[2][n]);
            speeds += speed[n] / wet.length;
            heights += axes[2].width(n / nx / ny);
            current[0] += velocity[0][n] / wet.length;
            current[1] += velocity[1][n] / wet.length;
        }
        double depth =
                heights / Arrays.stream(wet).map(n -> n % (nx * ny)).distinct().count();
        double[] sorted = Arrays.stream(wet).mapToDouble(n -> q[n]).sorted().toArray();
        threshold = wet.length == 0
                ? Double.POSITIVE_INFINITY
                : Math.max(sorted[(int) ((1 - SHOWN) * (wet.length - 1))], Math.pow(WEAKEST * speeds / depth, 2));
    }

    /** As it lies in the last map that is not after a time. */
    private static double[] bed(ResultFile maps, double time, int[] box) {
        double[] bed = maps.read("bed", new int[] {box[1], box[0]}, new int[] {box[3], box[2]});
        int record =
                (int) Arrays.stream(maps.read("time")).filter(at -> at <= time).count() - 1;
        if (maps.has("bed_change") && record >= 0) {
            double[] change =
                    maps.read("bed_change", new int[] {record, box[1], box[0]}, new int[] {1, box[3], box[2]});
            Arrays.setAll(bed, n -> Double.isNaN(change[n]) ? bed[n] : bed[n] + change[n]);
        }
        return bed;
    }

    /** Minus half of du_i/dx_j du_j/dx_i. */
    private double secondInvariant(double[][] velocity, int n) {
        double sum = 0;
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                sum += gradient(velocity[i], n, j) * gradient(velocity[j], n, i);
            }
        }
        return -0.5 * sum;
    }

    private double gradient(double[] values, int n, int along) {
        int step = along == 0 ? 1 : along == 1 ? nx : nx * ny;
        int cell = n / step % axes[along].cells();
        return MapAnimation.slope(
                axes[along],
                cell,
                cell > 0 ? values[n - step] : Double.NaN,
                values[n],
                cell + 1 < axes[along].cells() ? values[n + step] : Double.NaN);
    }

    boolean hasCores() {
        return IntStream.range(0, q.length).anyMatch(n -> q[n] > threshold);
    }

    /** Q between the cells' centres, at fractional numbers of them. */
    double at(double i, double j, double k) {
        double x = Math.max(0, Math.min(nx - 1.000001, i));
        double y = Math.max(0, Math.min(ny - 1.000001, j));
        double z = Math.max(0, Math.min(nz - 1.000001, k));
        int n = ((int) z * ny + (int) y) * nx + (int) x;
        double below = inLayer(n, x - (int) x, y - (int) y);
        return below + (z - (int) z) * (inLayer(n + nx * ny, x - (int) x, y - (int) y) - below);
    }

    private double inLayer(int n, double east, double north) {
        double south = q[n] + east * (q[n + 1] - q[n]);
        return south + north * (q[n + nx] + east * (q[n + nx + 1] - q[n + nx]) - south);
    }
}
