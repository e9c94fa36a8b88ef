package org.thalweg.io.plan;

import java.util.Optional;
import org.thalweg.io.casefile.Warning;
import org.thalweg.io.text.Numbers;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Sediment;

/** Finds ground in the water or beside it that can erode, and is steeper than its angle of repose. */
final class SteepGround {
    /** Degrees over the repose that slide too little to matter. */
    private static final double MARGIN = 2;

    private SteepGround() {}

    static Optional<Warning> of(Estimate estimate) {
        Sediment sediment = estimate.study.setup().sediment();
        if (sediment == null || sediment.acceleration() == 0) {
            return Optional.empty();
        }
        CoarseTerrain terrain = estimate.terrain;
        double repose = sediment.grains().repose();
        double steepest = Math.tan(Math.toRadians(Math.min(90, repose + MARGIN)));
        int found = -1;
        for (int foot = 0; foot < terrain.size(); foot++) {
            for (int side = 0; side < CoarseTerrain.SIDES / 2 && estimate.levels[foot] > terrain.bed(foot); side++) {
                int top = terrain.neighbour(foot, side);
                double slope = top < 0 ? 0 : (terrain.bed(top) - terrain.bed(foot)) / terrain.distance(foot, top);
                if (slope > steepest && terrain.at(sediment.thickness(), top) > 0) {
                    steepest = slope;
                    found = top;
                }
            }
        }
        if (found < 0) {
            return Optional.empty();
        }
        Point place = terrain.centre(found);
        return Optional.of(new Warning(
                "Ground that can erode slopes into the water at up to "
                        + Math.round(Math.toDegrees(Math.atan(steepest)))
                        + " degrees, at " + estimate.study.show(place) + ". All that is steeper than the repose of "
                        + Numbers.show(repose)
                        + " degrees will slide at once. If it is rock, a wall or a firm bank, give it a sediment.thickness of 0.",
                place));
    }
}
