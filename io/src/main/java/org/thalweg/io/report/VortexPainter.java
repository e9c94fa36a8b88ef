package org.thalweg.io.report;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.solver.setup.Axis;

/** Draws the cores of a {@link VortexField} over the bed, by a parallel ray for each pixel. Lengths are in metres, with heights stretched. */
final class VortexPainter {
    static final int WIDTH = 1040;

    /** Viridis. */
    static final List<Integer> COLOURS = List.of(0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725);

    private static final int GROUND = 0xd8c9ae;
    private static final int SOLID = 0x9aa0a6;
    private static final int PAPER = 0xffffff;

    /** The eye looks down by this angle, and is turned from the current by that. */
    private static final double DIP = Math.toRadians(42);

    private static final double TURN = Math.toRadians(70);

    /** Heights are stretched until the water is this share of the box's length thick, but at most so many times. */
    private static final double THICKNESS = 0.06;

    private static final double MOST_STRETCH = 4;

    /** The places in the tables that turn a position into a cell's number. */
    private static final int TABLE = 4096;

    final double stretch;

    /** The speed of the brightest colour, m/s. */
    final double fastest;

    private final VortexField field;
    private final double[] size = new double[3];
    private final double[][] numbers = new double[3][TABLE + 1];
    private final double[] ahead;
    private final double[] right;
    private final double[] up;
    private final double step;

    VortexPainter(VortexField field) {
        this.field = field;
        for (int d = 0; d < 3; d++) {
            Axis axis = field.axes[d];
            double length = axis.edges()[axis.cells()] - axis.edges()[0];
            size[d] = length;
            Arrays.setAll(numbers[d], n -> {
                double position = axis.edges()[0] + length * n / TABLE;
                int cell = axis.cellAt(position);
                return cell + (position - axis.centre(cell)) / axis.width(cell);
            });
        }
        stretch = Math.rint(Math.max(1, Math.min(MOST_STRETCH, THICKNESS * Math.max(size[0], size[1]) / size[2])));
        size[2] *= stretch;
        double bearing = Math.atan2(field.current[1], field.current[0]) + TURN;
        right = new double[] {Math.sin(bearing), -Math.cos(bearing), 0};
        ahead = new double[] {Math.cos(bearing) * Math.cos(DIP), Math.sin(bearing) * Math.cos(DIP), -Math.sin(DIP)};
        up = new double[] {Math.cos(bearing) * Math.sin(DIP), Math.sin(bearing) * Math.sin(DIP), Math.cos(DIP)};
        step = 0.5 * Math.min(Math.min(size[0] / field.nx, size[1] / field.ny), 2 * size[2] / field.nz);
        fastest = IntStream.range(0, field.q.length)
                .filter(n -> field.q[n] > field.threshold)
                .mapToDouble(n -> field.speed[n])
                .max()
                .orElse(1);
    }

    /** The box's extent along a unit vector. */
    private double extent(double[] along) {
        return Math.abs(along[0]) * size[0] + Math.abs(along[1]) * size[1] + Math.abs(along[2]) * size[2];
    }

    BufferedImage paint() {
        double pixel = Math.max(extent(right), 1.3 * extent(up)) / WIDTH;
        BufferedImage image = new BufferedImage(WIDTH, (int) Math.ceil(extent(up) / pixel), BufferedImage.TYPE_INT_RGB);
        double[] start = new double[3];
        for (int row = 0; row < image.getHeight(); row++) {
            for (int column = 0; column < WIDTH; column++) {
                for (int d = 0; d < 3; d++) {
                    start[d] = 0.5 * size[d]
                            + pixel * ((column - 0.5 * WIDTH) * right[d] + (0.5 * image.getHeight() - row) * up[d]);
                }
                image.setRGB(column, row, cast(start));
            }
        }
        return image;
    }

    /** The colour of what the ray through a point meets first. */
    private int cast(double[] through) {
        double near = Double.NEGATIVE_INFINITY;
        double far = Double.POSITIVE_INFINITY;
        for (int d = 0; d < 3; d++) {
            double first = -through[d] / ahead[d];
            double second = (size[d] - through[d]) / ahead[d];
            near = Math.max(near, Math.min(first, second));
            far = Math.min(far, Math.max(first, second));
        }
        for (double way = near; way < far + step && near < far; way += step) {
            double last = Math.min(way, far);
            if (isFilled(through, last)) {
                double first = Math.max(near, way - step);
                for (int halving = 0; halving < 5; halving++) {
                    double middle = 0.5 * (first + last);
                    boolean filled = isFilled(through, middle);
                    last = filled ? middle : last;
                    first = filled ? first : middle;
                }
                return colour(through[0] + last * ahead[0], through[1] + last * ahead[1], through[2] + last * ahead[2]);
            }
        }
        return PAPER;
    }

    private boolean isFilled(double[] through, double way) {
        double x = through[0] + way * ahead[0];
        double y = through[1] + way * ahead[1];
        double z = through[2] + way * ahead[2];
        return z <= ground(x, y) || q(x, y, z) > field.threshold;
    }

    private double number(int along, double position) {
        return numbers[along][(int) Math.max(0, Math.min(TABLE, position / size[along] * TABLE + 0.5))];
    }

    private double q(double x, double y, double z) {
        return field.at(number(0, x), number(1, y), number(2, z));
    }

    private int cell(int along, double position) {
        return Math.max(0, Math.min(field.axes[along].cells() - 1, (int) (number(along, position) + 0.5)));
    }

    /** Ground that is solid or out of the water is cut off at the box's top. */
    private double ground(double x, double y) {
        double i = Math.max(0, Math.min(field.nx - 1.000001, number(0, x)));
        double j = Math.max(0, Math.min(field.ny - 1.000001, number(1, y)));
        int n = (int) j * field.nx + (int) i;
        double south = height(n) + (i - (int) i) * (height(n + 1) - height(n));
        double north = height(n + field.nx) + (i - (int) i) * (height(n + field.nx + 1) - height(n + field.nx));
        return south + (j - (int) j) * (north - south) + 1e-6 * size[2];
    }

    private double height(int column) {
        double height = stretch * (field.bed[column] - field.axes[2].edges()[0]);
        return height < size[2] ? Math.max(0, height) : size[2];
    }

    private int colour(double x, double y, double z) {
        int column = cell(1, y) * field.nx + cell(0, x);
        if (z <= ground(x, y)) {
            return lit(
                    Double.isNaN(field.bed[column]) ? SOLID : GROUND,
                    ground(x - step, y) - ground(x + step, y),
                    ground(x, y - step) - ground(x, y + step),
                    2 * step);
        }
        float speed = field.speed[cell(2, z) * field.nx * field.ny + column];
        double place = (COLOURS.size() - 1) * (speed > 0 ? Math.min(1, speed / fastest) : 0);
        int colour = mix(COLOURS.get((int) place), COLOURS.get((int) Math.ceil(place)), place - (int) place);
        return lit(
                colour,
                q(x - step, y, z) - q(x + step, y, z),
                q(x, y - step, z) - q(x, y + step, z),
                q(x, y, z - step) - q(x, y, z + step));
    }

    /** A surface with a normal, under a light from over the eye's left shoulder. */
    private int lit(int colour, double x, double y, double z) {
        double[] normal = {x, y, z};
        double light = 0;
        for (int d = 0; d < 3; d++) {
            light += normal[d] * (-0.8 * ahead[d] + 0.48 * up[d] - 0.36 * right[d]);
        }
        return mix(
                0, colour, 0.35 + 0.65 * Math.max(0, light / (Math.sqrt(x * x + y * y + z * z) + Double.MIN_NORMAL)));
    }

    private static int mix(int from, int to, double share) {
        int colour = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            colour |= (int) ((1 - share) * ((from >> shift) & 255) + share * ((to >> shift) & 255)) << shift;
        }
        return colour;
    }
}
