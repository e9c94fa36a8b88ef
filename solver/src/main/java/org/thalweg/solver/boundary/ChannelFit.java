package org.thalweg.solver.boundary;

import java.util.List;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.geometry.Opening;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Raster;

/**
 * Finds the direction of the channel at an open boundary: that in which the line's cross-section, with its banks, can be moved
 * with the least change of its depths. It is moved straight or along an arc, for about the channel's width, and keeps its area.
 * Where no direction fits clearly better than the line's normal, as in a basin, the normal stays.
 */
final class ChannelFit {
    private static final int STATIONS = 5;
    private static final int MOST_POINTS = 200;
    private static final double MOST_SKEW = Math.toRadians(75);
    private static final double SKEW_STEP = Math.toRadians(7.5);

    /** The most that an arc turns, in radians. */
    private static final double MOST_TURN = 0.7;

    /** A direction is clearly better if it leaves less than this share of the misfit. */
    private static final double CLEAR = 0.5;

    /** In cells: the least way that shows a direction through the grid's steps, and how far ahead of the ghosts the section lies. */
    private static final double LEAST_WAY = 12;

    private static final double INSET = 2;

    /** @param turn of the arc over the whole way */
    private record Course(double skew, double turn, double misfit) {}

    private final Grid grid;
    private final Raster bed;
    private final Heading normal;
    private final Point origin;
    private final double cell;
    private final double width;
    private final double level;

    /** The section's points: their distances to the left of the origin, their depths, and what was last sampled for them. */
    private final double[] offsets;

    private final double[] depths;
    private final double[] open;
    private final double[] ground;
    private final double area;

    /** How far the section is moved, measured square to the line, m: into the domain, and out of it. */
    private double forward;

    private double backward;

    /** @param level of the water, m above the datum */
    ChannelFit(Domain domain, List<Opening> faces, Heading normal, double level) {
        grid = domain.setup.grid();
        bed = domain.setup.bed();
        this.normal = normal;
        this.level = level + domain.stack.datum;
        Point middle = Heading.middle(domain, faces, level);
        cell = Math.max(
                grid.x().width(grid.x().cellAt(middle.x())),
                grid.y().width(grid.y().cellAt(middle.y())));
        origin = new Point(middle.x() + INSET * cell * normal.x(), middle.y() + INSET * cell * normal.y());
        double left = 0;
        double right = 0;
        double squares = 0;
        double fourths = 0;
        for (Opening face : faces) {
            double depth = face.depth(level);
            Point at = Heading.ghost(domain, face);
            double offset = (at.y() - middle.y()) * normal.x() - (at.x() - middle.x()) * normal.y();
            left = depth > 0 ? Math.max(left, offset) : left;
            right = depth > 0 ? Math.min(right, offset) : right;
            squares += depth * face.area(level) * face.facing();
            fourths += depth * depth * depth * face.area(level) * face.facing();
        }
        // That of the deep part, so a channel is followed across its floodplain.
        width = fourths > 0 ? squares * squares / fourths : 0;
        double bank = Math.max(0.5 * width, 4 * cell);
        left = Math.min(left, 3 * width) + bank;
        right = Math.max(right, -3 * width) - bank;
        offsets = new double[(int) Math.min(MOST_POINTS, 2 * (left - right) / cell)];
        depths = new double[offsets.length];
        open = new double[offsets.length];
        ground = new double[offsets.length];
        double sum = 0;
        for (int n = 0; n < offsets.length; n++) {
            offsets[n] = right + (left - right) * (n + 0.5) / offsets.length;
            sample(n, origin.x() - offsets[n] * normal.y(), origin.y() + offsets[n] * normal.x());
            depths[n] = open[n] * Math.max(0, this.level - ground[n]);
            sum += depths[n];
        }
        area = sum;
    }

    /** The angle from the line's inward normal to the channel, anticlockwise. */
    double skew() {
        if (!(area > 0) || width < 1.5 * cell) {
            return 0;
        }
        // The way that is open along the normal is short in a narrow channel, so the fit is repeated along its first
        // answer.
        double first = fit(0);
        double second = first == 0 ? 0 : fit(first);
        return second == 0 ? first : second;
    }

    /** The bed's slope in a direction. */
    double fall(double skew) {
        if (!(area > 0)) {
            return 0;
        }
        measureWays(skew);
        double way = forward / StrictMath.cos(skew);
        move(skew, 0, way);
        return (level - levelOfSameArea()) / way;
    }

    private double fit(double expected) {
        measureWays(expected);
        // Ground on both sides of the line tells a skew from a bend. But what lies behind it may be no channel at all.
        double both = backward > 0 ? fit() : 0;
        backward = 0;
        return both != 0 ? both : fit();
    }

    private double fit() {
        Course square = course(0, 0);
        if (square.misfit() < 1e-8 * area * area / offsets.length) {
            return 0;
        }
        Course best = square;
        for (int n = 1; n * SKEW_STEP <= MOST_SKEW; n++) {
            best = better(better(best, course(n * SKEW_STEP, 0)), course(-n * SKEW_STEP, 0));
        }
        Course straight = refine(best, true, false);
        Course bent = refine(straight, true, true);
        best = bent.misfit() < CLEAR * straight.misfit() ? bent : straight;
        boolean resolved = forward * Math.abs(StrictMath.tan(best.skew())) > 0.5 * cell;
        return resolved && best.misfit() < CLEAR * refine(square, false, true).misfit() ? best.skew() : 0;
    }

    private static Course better(Course one, Course other) {
        return other.misfit() < one.misfit() ? other : one;
    }

    /** A pattern search. A turn is tried alone, and with the skew that keeps its chord. */
    private Course refine(Course start, boolean skews, boolean turns) {
        Course best = start;
        for (double step = SKEW_STEP / 2; step > 1e-3; ) {
            Course last = best;
            for (int sign = -1; sign <= 1; sign += 2) {
                double change = sign * step;
                best = skews ? better(best, course(last.skew() + change, last.turn())) : best;
                best = turns ? better(best, course(last.skew(), last.turn() + 2.5 * change)) : best;
                best = skews && turns ? better(best, course(last.skew() - change, last.turn() + 2.5 * change)) : best;
            }
            step = best.misfit() < last.misfit() ? step : step / 2;
        }
        return best;
    }

    private void measureWays(double skew) {
        double cosine = StrictMath.cos(skew);
        double wanted = Math.max(width * cosine, LEAST_WAY * cell);
        forward = cosine * Math.max(2 * cell, room(skew, wanted));
        double behind = room(skew + Math.PI, wanted);
        backward = behind > wanted / 2 ? Math.min(forward, cosine * behind) : 0;
    }

    /** The wanted way, m, or less where solid ground or the grid's edge comes near its end. */
    private double room(double skew, double wanted) {
        double x = normal.x() * StrictMath.cos(skew) - normal.y() * StrictMath.sin(skew);
        double y = normal.y() * StrictMath.cos(skew) + normal.x() * StrictMath.sin(skew);
        double way = 0;
        while (way < 1.5 * wanted) {
            sample(0, origin.x() + (way + cell) * x, origin.y() + (way + cell) * y);
            if (open[0] < 0.5) {
                break;
            }
            way += cell;
        }
        return way / 1.5;
    }

    private Course course(double skew, double turn) {
        if (Math.abs(skew) > MOST_SKEW || Math.abs(turn) > MOST_TURN) {
            return new Course(skew, turn, Double.POSITIVE_INFINITY);
        }
        // The arc has turned a little between the line and the section.
        double inside = skew + turn * (INSET - 0.5) * cell / forward;
        double misfit = 0;
        for (int station = backward > 0 ? -STATIONS : 1; station <= STATIONS; station++) {
            double square = (station < 0 ? backward : forward) * station / STATIONS;
            move(inside, turn * square / forward, square / StrictMath.cos(skew));
            double surface = levelOfSameArea();
            for (int n = 0; n < offsets.length; n++) {
                double change = open[n] * Math.max(0, surface - ground[n]) - depths[n];
                misfit += change * change;
            }
        }
        return new Course(skew, turn, misfit);
    }

    /** Samples the section at the end of an arc, with which it turns. */
    private void move(double skew, double turn, double way) {
        double chord = turn == 0 ? way : way * StrictMath.sin(turn / 2) / (turn / 2);
        double ahead = chord * StrictMath.cos(skew + turn / 2);
        double aside = chord * StrictMath.sin(skew + turn / 2);
        double cosine = StrictMath.cos(turn);
        double sine = StrictMath.sin(turn);
        for (int n = 0; n < offsets.length; n++) {
            double along = ahead - offsets[n] * sine;
            double left = aside + offsets[n] * cosine;
            sample(
                    n,
                    origin.x() + along * normal.x() - left * normal.y(),
                    origin.y() + along * normal.y() + left * normal.x());
        }
    }

    /** By Newton's method from above, where the area is convex. */
    private double levelOfSameArea() {
        double surface = level;
        for (int n = 0; n < offsets.length; n++) {
            surface = open[n] > 0 ? Math.max(surface, ground[n] + area / offsets.length) : surface;
        }
        for (int pass = 0; pass < 30; pass++) {
            double excess = -area;
            double wet = 0;
            for (int n = 0; n < offsets.length; n++) {
                excess += open[n] * Math.max(0, surface - ground[n]);
                wet += surface > ground[n] ? open[n] : 0;
            }
            if (wet == 0 || Math.abs(excess) < 1e-9 * area) {
                break;
            }
            surface -= excess / wet;
        }
        return surface;
    }

    /** Interpolates the share of the ground that is not solid, and the bed of that share. */
    private void sample(int point, double x, double y) {
        int i = before(grid.x(), x);
        int j = before(grid.y(), y);
        double east = Math.max(
                0,
                Math.min(
                        1,
                        (x - grid.x().centre(i))
                                / (grid.x().centre(i + 1) - grid.x().centre(i))));
        double north = Math.max(
                0,
                Math.min(
                        1,
                        (y - grid.y().centre(j))
                                / (grid.y().centre(j + 1) - grid.y().centre(j))));
        double weights = 0;
        double sum = 0;
        for (int corner = 0; corner < 4; corner++) {
            int a = i + corner % 2;
            int b = j + corner / 2;
            boolean inside =
                    a >= 0 && b >= 0 && a < grid.x().cells() && b < grid.y().cells();
            double elevation = inside ? bed.at(a, b) : Double.NaN;
            if (!Double.isNaN(elevation)) {
                double weight = (a > i ? east : 1 - east) * (b > j ? north : 1 - north);
                weights += weight;
                sum += weight * elevation;
            }
        }
        open[point] = weights;
        ground[point] = weights > 0 ? sum / weights : 0;
    }

    /** The last cell whose centre is not past a position; -1 before the first. */
    private static int before(Axis axis, double position) {
        int cell = axis.cellAt(position);
        return position < axis.centre(cell) ? cell - 1 : cell;
    }
}
