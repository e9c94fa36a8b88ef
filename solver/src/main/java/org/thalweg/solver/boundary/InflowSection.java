package org.thalweg.solver.boundary;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.Arrays;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.geometry.Opening;
import org.thalweg.solver.numerics.Elementary;
import org.thalweg.solver.setup.Inlet;
import org.thalweg.solver.setup.Roughness;

/** How one inflow's discharge crosses its line in a step: at which level, and through which faces. */
final class InflowSection {
    /** A face shallower than this share of the deepest lets no water out, since its column may have none. */
    private static final double SHALLOW = 0.25;

    /** Above this Froude number the surface is taken to follow a falling bed. */
    private static final double NEARLY_CRITICAL = 0.9;

    final InflowEddies eddies;

    /** Inwards through each face, m3/s. */
    final double[] flows;

    Conveyance rating;

    /** At the deepest face: the level, m above the datum, and the speed that limits the step, m/s. */
    double level;

    double speed;

    private final Inlet inlet;
    private final Opening deepest;
    private final boolean manning;

    InflowSection(Conveyance rating, int boundary) {
        this.rating = rating;
        inlet = rating.domain().setup.inflows().get(boundary).inlet();
        deepest = rating.deepest();
        manning = rating.domain().setup.bedRoughness().law() == Roughness.Law.MANNING;
        eddies = new InflowEddies(rating.domain(), boundary, rating.heading());
        flows = new double[rating.faces().size()];
    }

    /** @param innerLevel of the water inside the deepest face */
    void feed(double discharge, double innerLevel) {
        double inner = Math.max(innerLevel, deepest.bed());
        if (!rating.heading().isSquare()) {
            Conveyance steep = rating.tilted(Math.max(0, rating.heading().fall()));
            rating = NEARLY_CRITICAL * steep.critical(inner) < discharge ? steep : rating.carrying(discharge, inner);
        }
        level = entryLevel(discharge, inner);
        double depth = deepest.depth(level);
        double total = share(deepest.depth(inner) > SHALLOW * depth ? SHALLOW * depth : Double.POSITIVE_INFINITY);
        if (!rating.heading().isSquare()
                && total
                        < 0.25
                                * Arrays.stream(flows).map(Math::abs).sum()
                                * rating.heading().cosine()) {
            total = share(Double.POSITIVE_INFINITY);
        }
        speed = total > 0 && depth > 0
                ? discharge / total * relativeSpeed(deepest) * Math.max(1, depth / inlet.opening())
                : 0;
        // Both of a jet's waves run inwards. A step that lets the faster one cross a cell makes the first cells ring.
        double jet = Math.min(inlet.opening(), inlet.depth() > 0 ? inlet.depth() : Double.POSITIVE_INFINITY);
        speed += speed * speed > GRAVITY * jet ? Math.sqrt(GRAVITY * jet) : 0;
        scale(discharge);
        if (eddies.any()) {
            eddies.perturb(level, flows, rating);
            scale(discharge);
        }
    }

    private double entryLevel(double discharge, double inner) {
        double jet = deepest.bed() + inlet.depth();
        if (inlet.depth() > 0 && rating.critical(jet) < discharge) {
            if (inner <= jet) {
                return jet;
            }
            // The pressure that the flow feels is that inside, so the line brings the rest of the jet's momentum.
            // Past the sequent depth that is less than the slow flow's own: the jump has drowned the line.
            double flux = discharge * discharge / rating.area(jet) + rating.thrust(jet) - rating.thrust(inner);
            return flux * rating.area(inner) > discharge * discharge
                    ? rating.levelFor(discharge * discharge / flux, rating::area)
                    : inner;
        }
        return rating.critical(inner) < discharge
                ? Math.max(
                        inner, Math.min(rating.levelFor(discharge, rating::critical), deepest.bed() + inlet.opening()))
                : inner;
    }

    /** As in uniform flow, U ~ h^(2/3) / n. */
    private double relativeSpeed(Opening face) {
        double depth = rating.depth(face, level);
        float root = depth < Geometry.FILM ? 0 : Elementary.cbrt((float) depth);
        return root * root / (manning ? face.roughness() : 1);
    }

    /** Gives each face its relative discharge, outwards only where it is deeper than {@code least}, and returns their sum. */
    private double share(double least) {
        double total = 0;
        for (Opening face : rating.faces()) {
            double through = rating.heading().through(face);
            boolean passes = through > 0 || rating.depth(face, level) > least;
            flows[face.place()] = passes ? relativeSpeed(face) * face.area(rating.levelAt(face, level)) * through : 0;
            total += flows[face.place()];
        }
        if (total == 0) {
            // Only faces that lie along the heading are wet.
            for (Opening face : rating.faces()) {
                flows[face.place()] = relativeSpeed(face) * face.area(rating.levelAt(face, level));
                total += flows[face.place()];
            }
        }
        return total;
    }

    private void scale(double discharge) {
        double total = 0;
        for (double flow : flows) {
            total += flow;
        }
        for (int face = 0; face < flows.length; face++) {
            flows[face] *= total > 0 ? discharge / total : 0;
        }
    }
}
