package org.thalweg.io.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.MinimumDiameter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.math.Vector2D;
import org.thalweg.solver.setup.Physics;

/**
 * HEC-18's estimate of the scour at a pier, by the CSU equation: y_s = 2.0 K1 K2 K3 a^0.65 y1^0.35 Fr^0.43. The width a is
 * taken across the approach flow, which is what K2 = (cos t + L / a sin t)^0.65 does for an angle of attack t, so K2 is 1.
 *
 * @param width a, m
 * @param depth y1, m, over the first bed
 * @param speed that which carries the approach's discharge in that depth, m/s
 * @param x with {@code y}, where those two were read, in the map's unit
 * @param limited whether the limit for round noses has set the scour
 * @param scour y_s, m
 */
record ScourEstimate(
        double width,
        double depth,
        double speed,
        double froude,
        Nose nose,
        double k1,
        double x,
        double y,
        boolean limited,
        double scour) {
    /** For clear water, a plane bed and small dunes. */
    private static final double K3 = 1.1;

    /** Past this angle of attack the nose's shape does not count. */
    private static final double ALIGNED = Math.toRadians(5);

    /** The approach is read so many widths before the nose, where the pier has slowed it by 2%, or nearer if that is dry. */
    private static final int UPSTREAM = 3;

    private static final int AROUND = 32;

    /** With its K1. */
    enum Nose {
        SQUARE(1.1),
        ROUND(1.0),
        SHARP(0.9),
        SKEWED(1.0);

        private final double factor;

        Nose(double factor) {
            this.factor = factor;
        }
    }

    /**
     * Empty unless the shape stands out of a current that passes on both its sides.
     *
     * @param outline convex, in metres
     * @param top m; NaN if it is solid
     */
    static Optional<ScourEstimate> of(Geometry outline, double top, State state, MapSampling sampling) {
        Coordinate centre = outline.getCentroid().getCoordinate();
        double cell = Math.max(
                sampling.x().width(sampling.x().cellAt(centre.x)),
                sampling.y().width(sampling.y().cellAt(centre.y)));
        Flow flow = new Flow(state, sampling);
        Vector2D current = flow.around(centre, outline.getEnvelopeInternal().getDiameter() + 2 * cell);
        if (current.length() == 0) {
            return Optional.empty();
        }
        // In the pier's own frame the water runs along x.
        AffineTransformation toMap =
                AffineTransformation.rotationInstance(current.angle()).translate(centre.x, centre.y);
        Geometry plan = AffineTransformation.translationInstance(-centre.x, -centre.y)
                .rotate(-current.angle())
                .transform(outline);
        for (int side : new int[] {-1, 1}) {
            Coordinate flank = Arrays.stream(plan.getCoordinates())
                    .max(Comparator.comparingDouble(corner -> side * corner.y))
                    .orElseThrow();
            if (!flow.isWet(onMap(toMap, flank.x, flank.y + 1.5 * side * cell))) {
                return Optional.empty();
            }
        }
        Envelope box = plan.getEnvelopeInternal();
        double step = Math.max(box.getHeight(), cell);
        return IntStream.range(0, UPSTREAM)
                .mapToObj(n -> onMap(toMap, box.getMinX() - (UPSTREAM - n) * step, box.centre().y))
                .filter(at -> flow.isWet(at) && flow.firstDepth(at) > 0)
                .findFirst()
                .filter(at -> Double.isNaN(top) || flow.read("level", at) < top)
                .map(at -> estimate(
                        box.getHeight(),
                        nose(plan),
                        flow.firstDepth(at),
                        flow.discharge(at).length() / flow.firstDepth(at),
                        at.x / sampling.unit(),
                        at.y / sampling.unit()));
    }

    private static Coordinate onMap(AffineTransformation toMap, double along, double across) {
        return toMap.transform(new Coordinate(along, across), new Coordinate());
    }

    private static ScourEstimate estimate(double width, Nose nose, double depth, double speed, double x, double y) {
        double froude = speed / Math.sqrt(Physics.GRAVITY * depth);
        double scour = 2 * nose.factor * K3 * Math.pow(width, 0.65) * Math.pow(depth, 0.35) * Math.pow(froude, 0.43);
        double limit = nose == Nose.ROUND ? (froude <= 0.8 ? 2.4 : 3.0) * width : Double.POSITIVE_INFINITY;
        return new ScourEstimate(
                width, depth, speed, froude, nose, nose.factor, x, y, scour > limit, Math.min(scour, limit));
    }

    /** By the share of its first half width that it fills: all of a square nose, pi / 4 of a round one, and half of a right angle. */
    private static Nose nose(Geometry plan) {
        Envelope box = plan.getEnvelopeInternal();
        double thickness = new MinimumDiameter(plan).getLength();
        if (box.getHeight() > thickness * Math.cos(ALIGNED) + box.getWidth() * Math.sin(ALIGNED)) {
            return Nose.SKEWED;
        }
        Envelope front = new Envelope(box.getMinX(), box.getMinX() + thickness / 2, box.getMinY(), box.getMaxY());
        double filled = plan.intersection(plan.getFactory().toGeometry(front)).getArea() / (thickness * thickness / 2);
        return filled > 0.87 ? Nose.SQUARE : filled > 0.65 ? Nose.ROUND : Nose.SHARP;
    }

    /** The depth-mean flow at places in metres. */
    private record Flow(State state, MapSampling sampling) {
        /** NaN where it is dry, and off the grid. */
        double read(String name, Coordinate at) {
            return sampling.contains(at.x, at.y)
                    ? state.at(name, sampling.x().cellAt(at.x), sampling.y().cellAt(at.y))
                    : Double.NaN;
        }

        boolean isWet(Coordinate at) {
            return read("depth", at) > 0;
        }

        double firstDepth(Coordinate at) {
            return read("level", at) - read("bed", at);
        }

        /** m2/s. */
        Vector2D discharge(Coordinate at) {
            return new Vector2D(read("ubar", at), read("vbar", at)).multiply(read("depth", at));
        }

        /** The sum of the discharges on a circle, in which a pier's deflections cancel. */
        Vector2D around(Coordinate centre, double radius) {
            return IntStream.range(0, AROUND)
                    .mapToObj(n -> new Vector2D(radius, 0)
                            .rotate(2 * Math.PI * n / AROUND)
                            .translate(centre))
                    .filter(this::isWet)
                    .map(this::discharge)
                    .reduce(new Vector2D(), Vector2D::add);
        }
    }
}
