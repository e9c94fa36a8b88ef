package org.thalweg.solver.geometry;

import static org.thalweg.solver.grid.Direction.X;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.thalweg.solver.grid.Direction;

/**
 * What the water must pass between two columns: the ground along their face, raised by any crest that parts it from either
 * column's sink, and by anything narrow that stands between the two centres.
 *
 * @param rise along the face, of the straight line that fits it best, m
 * @param stepUp how far the water must rise to it from the low column, beyond what a slope explains, m; {@code stepDown} likewise from the high one
 * @param crestShare the length of crest that the face stands for, over its own. Faces follow an askew crest in steps
 */
public record FaceSection(Hypsometry profile, double rise, double stepUp, double stepDown, double crestShare) {
    static final FaceSection CLOSED = of(new double[] {Double.NaN});

    /** What stands out by less than this share of the distance between the centres is roughness. */
    private static final double PROMINENT = 0.02;

    static FaceSection level(double elevation) {
        return new FaceSection(Hypsometry.level(elevation), 0, 0, 0, 1);
    }

    /** From the ground alone, in equal parts along the face. */
    static FaceSection of(double[] ground) {
        double[] places = new double[ground.length];
        Arrays.setAll(places, row -> row / (double) ground.length);
        return new FaceSection(Hypsometry.of(ground), Basin.rise(places, ground), 0, 0, 1);
    }

    /** The same with its elevations counted from a datum. */
    FaceSection above(double datum) {
        return profile.open() == 0
                ? CLOSED
                : new FaceSection(profile.at(profile.mean() - datum), rise, stepUp, stepDown, crestShare);
    }

    /**
     * @param ground along the face, in equal parts. It is overwritten
     * @param width the columns' size along x, m, and {@code length} along y
     */
    static FaceSection between(Basin low, Basin high, Direction normal, double[] ground, double width, double length) {
        double pass = Double.POSITIVE_INFINITY;
        int notch = -1;
        double notchPass = 0;
        for (int row = 0; row < ground.length; row++) {
            double share = (row + 0.5) / ground.length;
            int near = low.cell(normal, low.count(normal) - 1, share);
            int far = high.cell(normal, 0, share);
            double least = Math.max(ground[row], Math.max(hiding(low, near, false), hiding(high, far, false)));
            pass = Math.min(pass, Math.max(low.pass(near), high.pass(far)));
            ground[row] = Math.max(least, Math.max(hiding(low, near, true), hiding(high, far, true)));
            if (ground[row] > least && (notch < 0 || ground[row] < ground[notch])) {
                notch = row;
                notchPass = least;
            }
        }
        obstruct(low, high, normal, ground, normal == X ? width : length);
        if (notch >= 0 && Arrays.stream(ground).min().orElseThrow() > notchPass) {
            ground[notch] = notchPass;
        }
        for (int row = 0; row < ground.length && pass > Math.max(low.sinkElevation(), high.sinkElevation()); row++) {
            ground[row] = Math.max(ground[row], pass);
        }
        double stepUp = pass - low.sinkElevation() - Math.max(0, high.rise(normal));
        double stepDown = pass - high.sinkElevation() - Math.max(0, -low.rise(normal));
        if (!(Math.max(stepUp, stepDown) > 0) || Double.isInfinite(pass)) {
            return of(ground);
        }
        double[] products = new double[3];
        low.addSlopes(width, length, products);
        high.addSlopes(width, length, products);
        double difference = normal == X ? products[0] - products[1] : products[1] - products[0];
        double size = StrictMath.hypot(difference, 2 * products[2]);
        double facing = size > 0 ? Math.sqrt(Math.max(0, 0.5 + 0.5 * difference / size)) : 1;
        FaceSection crest = of(ground);
        return new FaceSection(crest.profile, crest.rise, stepUp, stepDown, facing);
    }

    /** The height of what hides a sub-cell from its sink, on the straight way or on the lowest. */
    private static double hiding(Basin basin, int cell, boolean straight) {
        if (!basin.isBehindCrest(cell)) {
            return Double.NEGATIVE_INFINITY;
        }
        return straight ? basin.crestBefore(cell) : basin.pass(cell);
    }

    /**
     * Raises a face by what stands between the centres. An askew levee runs on past them, so a face that it partly closes takes all
     * of it that lies in the two columns.
     */
    private static void obstruct(Basin low, Basin high, Direction normal, double[] ground, double gap) {
        int rows = ground.length;
        long blocked = IntStream.range(0, rows)
                .filter(row ->
                        obstruction(low, high, normal, (row + 0.5) / rows, gap, false) > Double.NEGATIVE_INFINITY)
                .count();
        for (int row = 0; row < rows && blocked > 0; row++) {
            ground[row] =
                    Math.max(ground[row], obstruction(low, high, normal, (row + 0.5) / rows, gap, 4 * blocked >= rows));
        }
    }

    /** The top of a pier, or of a levee beside a breach, that the water can go round. */
    private static double obstruction(
            Basin low, Basin high, Direction normal, double share, double gap, boolean anywhere) {
        int first = low.count(normal);
        double[] line = new double[first + high.count(normal)];
        boolean[] hidden = new boolean[line.length];
        for (int place = 0; place < line.length; place++) {
            Basin basin = place < first ? low : high;
            int cell = basin.cell(normal, place < first ? place : place - first, share);
            line[place] = basin.ground[cell];
            hidden[place] = basin.isBehindCrest(cell) && basin.pass(cell) > line[place] + PROMINENT * gap;
        }
        int peak = anywhere ? 0 : first / 2;
        for (int place = peak; place < (anywhere ? line.length : first + high.count(normal) / 2); place++) {
            peak = line[place] > line[peak] ? place : peak;
        }
        int before = peak;
        int after = peak;
        for (int place = 0; place < line.length; place++) {
            before = place < peak && line[place] <= line[before] ? place : before;
            after = place > peak && line[place] < line[after] ? place : after;
        }
        boolean stands = line[peak] > Math.max(line[before], line[after]) + PROMINENT * gap;
        return stands && !hidden[before] && !hidden[after] ? line[peak] : Double.NEGATIVE_INFINITY;
    }
}
