package org.thalweg.solver.boundary;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.geometry.Opening;

/** The discharge that an open boundary's cross-section passes at a level, and the level that a discharge needs. */
record Conveyance(Domain domain, List<Opening> faces, double lowest) {
    /** At a Froude number of one. */
    double critical(double level) {
        double area = 0;
        double width = 0;
        for (Opening face : faces) {
            if (level > face.bed()) {
                area += (level - face.bed()) * face.width() * face.facing();
                width += face.width() * face.facing();
            }
        }
        return area > 0 ? area * Math.sqrt(GRAVITY * area / width) : 0;
    }

    /** In uniform flow on a slope, strip by strip. */
    double uniform(double level, double slope) {
        double sum = 0;
        for (Opening face : faces) {
            double depth = level - face.bed();
            if (depth > 0) {
                double friction = Math.sqrt(GRAVITY * depth * slope);
                double ratio = ratio(face, depth, 20 * friction);
                sum += ratio(face, depth, ratio * friction) * friction * depth * face.width() * face.facing();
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
