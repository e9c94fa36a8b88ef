package org.thalweg.io.report;

import java.util.Arrays;
import org.thalweg.io.results.ResultFile;

/** The velocity in the columns of a 3D file. It reads a square at a time, since that is how the file is packed. */
final class VelocityColumns {
    private static final int SIDE = 32;

    private final ResultFile file;
    private final int[] shape;
    private final double[] planes;
    private final double[][] square = new double[3][];
    private int west = -1;
    private int south = -1;
    private int width;
    private int height;

    VelocityColumns(ResultFile file) {
        this.file = file;
        shape = file.shape("u");
        double[] bounds = file.read("z_bounds");
        planes = new double[shape[1] + 1];
        Arrays.setAll(planes, k -> bounds[Math.max(0, 2 * k - 1)]);
    }

    /** The elevations between the layers, m, from the lowest underside up. */
    double[] planes() {
        return planes;
    }

    /** u, v and w by layer, NaN outside the water. */
    double[][] at(int i, int j) {
        if (i / SIDE * SIDE != west || j / SIDE * SIDE != south) {
            west = i / SIDE * SIDE;
            south = j / SIDE * SIDE;
            width = Math.min(SIDE, shape[3] - west);
            height = Math.min(SIDE, shape[2] - south);
            int[] origin = {0, 0, south, west};
            int[] box = {1, shape[1], height, width};
            Arrays.setAll(square, part -> file.read("uvw".substring(part, part + 1), origin, box));
        }
        double[][] column = new double[3][shape[1]];
        for (int part = 0; part < 3; part++) {
            double[] values = square[part];
            Arrays.setAll(column[part], k -> values[(k * height + j - south) * width + i - west]);
        }
        return column;
    }
}
