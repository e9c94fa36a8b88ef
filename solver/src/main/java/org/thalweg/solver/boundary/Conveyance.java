package org.thalweg.solver.boundary;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.geometry.Opening;

/** The discharge that an open boundary's cross-section passes at a level, and the level that a discharge needs. */
record Conveyance(Domain domain, List<Opening> faces, double lowest) {
    /** The wet area, m2. */
    double area(double level) {
        double area = 0;
        for (Opening face : faces) {
            area += face.area(level) * face.facing();
        }
        return area;
    }

    /** At a Froude number of one. */
    double critical(double level) {
        double width = 0;
        for (Opening face : faces) {
            width += face.width(level) * face.facing();
        }
        double area = area(level);
        return area > 0 ? area * Math.sqrt(GRAVITY * area / width) : 0;
    }

    /** The force of the hydrostatic pressure over density, m4/s2. */
    double thrust(double level) {
        double sum = 0;
        for (Opening face : faces) {
            sum += 0.5 * GRAVITY * face.depth(level) * face.area(level) * face.facing();
        }
        return sum;
    }

    /** In uniform flow on a slope, strip by strip. */
    double uniform(double level, double slope) {
        double sum = 0;
        for (Opening face : faces) {
            double depth = face.depth(level);
            if (depth > 0) {
                double friction = Math.sqrt(GRAVITY * depth * slope);
                double ratio = ratio(face, depth, 20 * friction);
                sum += ratio(face, depth, ratio * friction) * friction * face.area(level) * face.facing();
            }
        }
        return sum;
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

    /** The level at which a rising function of the level gives a discharge. */
    double levelFor(double discharge, DoubleUnaryOperator passed) {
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
