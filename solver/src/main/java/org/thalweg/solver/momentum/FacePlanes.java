package org.thalweg.solver.momentum;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.grid.Lanes.LANES;
import static org.thalweg.solver.grid.Lanes.TINY;
import static org.thalweg.solver.setup.Physics.GRAVITY;

import org.thalweg.solver.boundary.Walls;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.surface.Weights;

/**
 * What all the layers of a face share in one step.
 *
 * @param gap the distance between the two columns' centres, m
 * @param area the control volume's plan area, m2
 * @param inertia the area times the two columns' mean depth over the face's, which makes a bore conserve momentum
 * @param drive the acceleration by the known part of the surface's slope and by tilted gravity, m/s2
 */
record FacePlanes(float[] gap, float[] area, float[] inertia, float[] drive) {
    static FacePlanes of(Tile tile, Scratch scratch, Side side, Weights weights, double tilt) {
        FacePlanes planes =
                new FacePlanes(scratch.plane(tile), scratch.plane(tile), scratch.plane(tile), scratch.plane(tile));
        planes.shape(tile, side);
        planes.slope(tile, side, weights.last(), tilt);
        return planes;
    }

    private void shape(Tile tile, Side side) {
        float[] perGap = tile.floats(side.perGap());
        float[] width = tile.floats(side.width());
        float[] level = tile.floats(Field.TOP);
        float[] bottom = tile.floats(side.bottom());
        float[] top = tile.floats(side.top());
        int step = tile.step(side);
        for (int m = 0; m < tile.wide.wetStarts; m++) {
            int p = tile.wide.wetStart[m];
            var distance = broadcast(F, 1).div(fromArray(F, perGap, p));
            var base = distance.mul(fromArray(F, width, p));
            var bed = fromArray(F, bottom, p);
            var depth = fromArray(F, top, p).sub(bed);
            var both = fromArray(F, level, p)
                    .sub(bed)
                    .max(0)
                    .add(fromArray(F, level, p + step).sub(bed).max(0));
            distance.intoArray(gap, p);
            base.intoArray(area, p);
            base.mul(both.div(depth.add(depth).add(TINY)).max(0.5f).min(4)).intoArray(inertia, p);
        }
    }

    /** Water that falls over a wall is driven by its depth on the crest, not by the height of the fall. */
    private void slope(Tile tile, Side side, double last, double tilt) {
        double[] level = tile.doubles(Field.LEVEL);
        double[] before = tile.doubles(Field.LEVEL_BEFORE);
        float[] bed = tile.floats(Field.BOTTOM);
        float[] perGap = tile.floats(side.perGap());
        float[] bottom = tile.floats(side.bottom());
        float[] top = tile.floats(side.top());
        int step = tile.step(side);
        for (int m = 0; m < tile.inner.wetStarts; m++) {
            int first = tile.inner.wetStart[m];
            for (int lane = 0; lane < LANES; lane++) {
                int p = first + lane;
                if (top[p] > bottom[p]) {
                    double here = level[p] + last * (before[p] - level[p]);
                    double next = level[p + step] + last * (before[p + step] - level[p + step]);
                    if (Math.abs(bed[p] - bed[p + step]) * perGap[p] > Walls.CLIFF) {
                        here = Math.max(here, bottom[p]);
                        next = Math.max(next, bottom[p]);
                    }
                    drive[p] = (float) (GRAVITY * ((here - next) * perGap[p] + tilt));
                }
            }
        }
    }

    /** Sets how readily each face yields to the pressure correction, which the bed's drag resists too. */
    static void conductance(Tile tile, Side side, float[] drag, float step) {
        float[] conductance = tile.floats(side.conductance());
        float[] perGap = tile.floats(side.perGap());
        float[] width = tile.floats(side.width());
        float[] bottom = tile.floats(side.bottom());
        float[] top = tile.floats(side.top());
        for (int m = 0; m < tile.inner.wetStarts; m++) {
            int p = tile.inner.wetStart[m];
            var depth = fromArray(F, top, p).sub(fromArray(F, bottom, p));
            depth.div(fromArray(F, drag, p).mul(step).add(depth).add(TINY))
                    .mul(fromArray(F, width, p))
                    .mul(fromArray(F, perGap, p))
                    .intoArray(conductance, p);
        }
    }
}
