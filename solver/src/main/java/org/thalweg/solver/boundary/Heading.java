package org.thalweg.solver.boundary;

import static org.thalweg.solver.numerics.Arithmetic.square;

import java.util.List;
import java.util.Locale;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.geometry.Opening;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.SetupException;

/**
 * The direction along which water crosses an open boundary, as a unit vector (x, y) into the domain.
 *
 * @param cosine of its angle to the line's normal
 * @param fall the slope of the bed along it, positive if it falls into the domain
 * @param ahead for each face, how far it lies along the direction, m, from the deepest face of an inflow or the middle of an outflow
 */
record Heading(double x, double y, double cosine, double fall, double[] ahead) {
    /** The channel is judged at the level at which it passes its greatest discharge at this Froude number. */
    private static final double FROUDE = 0.3;

    private static final double MOST_SKEW = Math.toRadians(80);

    /** @throws SetupException if an inflow's direction does not lead into the domain */
    static Heading of(Domain domain, int boundary) {
        List<Inflow> inflows = domain.setup.inflows();
        List<Opening> faces = domain.boundaries.get(boundary);
        boolean isInflow = boundary < inflows.size();
        Outflow outflow = isInflow ? null : domain.setup.outflows().get(boundary - inflows.size());
        Heading square = square(outflow == null ? inflows.get(boundary).line() : outflow.line(), faces);
        double discharge = isInflow
                ? inflows.get(boundary).discharge().greatest()
                : inflows.stream().mapToDouble(it -> it.discharge().greatest()).sum()
                        + domain.setup.sources().stream()
                                .mapToDouble(it -> Math.max(0, it.discharge().greatest()))
                                .sum();
        Conveyance section = new Conveyance(domain, faces, square, 0);
        double level = section.levelFor(discharge / FROUDE, section::critical);
        if (outflow != null) {
            // A brink turns the flow square to itself, and waves leave squarely. A window's parent gives the direction.
            if (outflow.control() instanceof Outflow.Free
                    || outflow.control() instanceof Outflow.Radiating
                    || outflow.control() instanceof Outflow.Nested) {
                return square;
            }
            level = Math.max(level, outflow.control().highestLevel(discharge) - domain.stack.datum);
        }
        ChannelFit channel = new ChannelFit(domain, faces, square, level);
        boolean given = isInflow && !Double.isNaN(inflows.get(boundary).inlet().direction());
        double skew = given ? square.skewOf(inflows.get(boundary), boundary) : channel.skew();
        if (Math.abs(skew) < 1e-6) {
            return square;
        }
        double cosine = StrictMath.cos(skew);
        double x = square.x * cosine - square.y * StrictMath.sin(skew);
        double y = square.y * cosine + square.x * StrictMath.sin(skew);
        Point pivot = isInflow ? ghost(domain, section.deepest()) : middle(domain, faces, level);
        double[] ahead = faces.stream()
                .map(face -> ghost(domain, face))
                .mapToDouble(at -> (at.x() - pivot.x()) * x + (at.y() - pivot.y()) * y)
                .toArray();
        return new Heading(x, y, cosine, channel.fall(skew), ahead);
    }

    private static Heading square(Line line, List<Opening> faces) {
        double x = (line.to().y() - line.from().y()) / line.length();
        double y = (line.from().x() - line.to().x()) / line.length();
        Opening face = faces.get(0);
        double way = face.inward() * Math.signum(face.normal() == Direction.X ? x : y);
        return new Heading(way * x, way * y, 1, 0, new double[faces.size()]);
    }

    /** The angle from this heading to an inflow's given direction, anticlockwise. */
    private double skewOf(Inflow inflow, int index) {
        double bearing = Math.toRadians(inflow.inlet().direction());
        double east = StrictMath.sin(bearing);
        double north = StrictMath.cos(bearing);
        double skew = StrictMath.atan2(x * north - y * east, x * east + y * north);
        if (Math.abs(skew) > MOST_SKEW + 1e-9) {
            throw new SetupException(
                    "inflow",
                    index,
                    String.format(
                            Locale.ROOT,
                            "the direction of the inflow \"%s\" leads along its line or out of the water. Give degrees"
                                    + " clockwise from north, within 80 of %d, which is square to the line.",
                            inflow.name(),
                            Math.floorMod(Math.round(Math.toDegrees(StrictMath.atan2(x, y))), 360)));
        }
        return skew;
    }

    static Point ghost(Domain domain, Opening face) {
        Grid grid = domain.setup.grid();
        return new Point(grid.x().centre(face.ghostI() - domain.padX), grid.y().centre(face.ghostJ() - domain.padY));
    }

    /** The ghosts' centres, weighed by what their faces convey. */
    static Point middle(Domain domain, List<Opening> faces, double level) {
        double total = 0;
        double east = 0;
        double north = 0;
        for (Opening face : faces) {
            double weight = face.area(level) * face.depth(level) * face.facing();
            total += weight;
            east += weight * ghost(domain, face).x();
            north += weight * ghost(domain, face).y();
        }
        return total > 0 ? new Point(east / total, north / total) : ghost(domain, faces.get(0));
    }

    boolean isSquare() {
        return cosine == 1;
    }

    double along(Direction axis) {
        return axis == Direction.X ? x : y;
    }

    /** The share of the speed that passes inwards through a face. Some faces of a staircase have it pass outwards. */
    double through(Opening face) {
        return isSquare() ? face.facing() : face.inward() * along(face.normal());
    }
}
