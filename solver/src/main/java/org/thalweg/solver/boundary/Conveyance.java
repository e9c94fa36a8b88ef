package org.thalweg.solver.boundary;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.geometry.Opening;
import org.thalweg.solver.setup.Roughness;

/**
 * The discharge that an open boundary's cross-section passes at a level, and the level that a discharge needs. The section is
 * seen along the heading.
 *
 * @param tilt the surface's fall along the heading, which makes the level vary along a line that is askew to it
 */
record Conveyance(Domain domain, List<Opening> faces, Heading heading, double tilt) {
    /** No surface of slow flow is steeper. */
    private static final double STEEPEST = 0.05;

    Conveyance tilted(double fall) {
        return new Conveyance(domain, faces, heading, fall);
    }

    /** The level at a face, where the section's is given. */
    double levelAt(Opening face, double level) {
        return level - tilt * heading.ahead()[face.place()];
    }

    Opening deepest() {
        return Collections.min(faces, Comparator.comparingDouble(Opening::bed));
    }

    /** The section's level when the first face gets wet. */
    double lowest() {
        double lowest = Double.POSITIVE_INFINITY;
        for (Opening face : faces) {
            lowest = Math.min(lowest, face.bed() - levelAt(face, 0));
        }
        return lowest;
    }

    double depth(Opening face, double level) {
        return face.depth(levelAt(face, level));
    }

    /** What a face adds to the section's wet width, m. */
    double width(Opening face, double level) {
        return face.width(levelAt(face, level)) * face.facing() * heading.cosine();
    }

    /** The wet area, m2. */
    double area(double level) {
        double area = 0;
        for (Opening face : faces) {
            area += depth(face, level) * width(face, level);
        }
        return area;
    }

    /** At a Froude number of one. */
    double critical(double level) {
        double width = 0;
        for (Opening face : faces) {
            width += width(face, level);
        }
        double area = area(level);
        return area > 0 ? area * Math.sqrt(GRAVITY * area / width) : 0;
    }

    /** The force of the hydrostatic pressure over density, m4/s2. */
    double thrust(double level) {
        double sum = 0;
        for (Opening face : faces) {
            double depth = depth(face, level);
            sum += 0.5 * GRAVITY * depth * depth * width(face, level);
        }
        return sum;
    }

    /** In uniform flow on a slope, strip by strip. */
    double uniform(double level, double slope) {
        double sum = 0;
        for (Opening face : faces) {
            double depth = depth(face, level);
            if (depth > 0) {
                double friction = Math.sqrt(GRAVITY * depth * slope);
                double ratio = ratio(face, depth, 20 * friction);
                sum += ratio(face, depth, ratio * friction) * friction * depth * width(face, level);
            }
        }
        return sum;
    }

    /** This section under the friction slope of an inward discharge at a level. */
    Conveyance carrying(double discharge, double level) {
        double slope = 0;
        if (domain.setup.bedRoughness().law() != Roughness.Law.SLIP) {
            // The slope changes the depths, and so itself. Going half way each time keeps that from ringing.
            for (int pass = 0; pass < 6; pass++) {
                Conveyance trial = tilted(Math.copySign(slope, discharge));
                double tried = slope > 0 ? slope : 1e-3;
                double passed = trial.uniform(level, tried);
                double ratio = passed > 0 ? Math.min(Math.abs(discharge), trial.critical(level)) / passed : 0;
                slope = Math.min(STEEPEST, tried * ratio * (pass == 0 ? ratio : 1));
            }
        }
        return tilted(Math.copySign(slope, discharge));
    }

    /** The u+ of the depth at a face. */
    float ratio(Opening face, double depth, double speed) {
        return WallLaw.ofDepth(
                domain.setup.bedRoughness().law(),
                (float) face.roughness(),
                (float) depth,
                (float) speed + 1e-12f,
                (float) domain.setup.physics().viscosity());
    }

    /** The same where the velocity through the face is given. */
    float ratioThrough(Opening face, double depth, double velocity) {
        return ratio(face, depth, Math.abs(velocity) / (Math.abs(heading.through(face)) + 1e-12));
    }

    /** The level at which a rising function of the level gives a discharge. */
    double levelFor(double discharge, DoubleUnaryOperator passed) {
        double lowest = lowest();
        double high = 2 * Geometry.FILM;
        while (passed.applyAsDouble(lowest + high) < discharge && high < Geometry.SOLID) {
            high *= 2;
        }
        double low = high / 2;
        for (int halving = 0; halving < 20; halving++) {
            double middle = 0.5 * (low + high);
            if (passed.applyAsDouble(lowest + middle) < discharge) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return lowest + high;
    }
}
