package org.thalweg.solver.momentum;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.grid.Lanes.TINY;

import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Walk;

/**
 * The implicit vertical step of any quantity: m (q - q*) / dt = the fluxes c (q_next - q) from above and below, less
 * m sink q. The elimination adds conductances in series and subtracts nothing, so cells tied by a huge conductance lose
 * no digits.
 */
public final class Columns {
    private Columns() {}

    /**
     * Solves in place.
     *
     * @param mass each node's thickness, m
     * @param conductance to the node above, m/s; overwritten
     * @param lift the upward speed above each node that is taken implicitly, m/s
     * @param sink 1/s
     */
    public static void solve(
            Tile tile,
            Scratch scratch,
            float step,
            float[] values,
            float[] mass,
            float[] conductance,
            float[] lift,
            float[] sink) {
        Walk walk = tile.inner;
        float[] held = scratch.plane(tile);
        float[] brought = scratch.plane(tile);
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int p = walk.column[m];
            var thickness = fromArray(F, mass, n);
            var diagonal = thickness.mul(fromArray(F, sink, n).mul(step).add(1)).add(fromArray(F, held, p));
            var source = thickness.mul(fromArray(F, values, n)).add(fromArray(F, brought, p));
            var speed = fromArray(F, lift, n).mul(0.5f * step);
            var mixing = fromArray(F, conductance, n).mul(step).add(speed.abs());
            var fromAbove = mixing.sub(speed);
            var toAbove = mixing.add(speed);
            var pivot = broadcast(F, 1).div(diagonal.add(fromAbove).add(TINY));
            var own = source.mul(pivot);
            own.intoArray(values, n);
            fromAbove.mul(pivot).intoArray(conductance, n);
            toAbove.mul(diagonal.mul(pivot)).intoArray(held, p);
            toAbove.mul(own).intoArray(brought, p);
        }
        descend(walk, tile.plane, values, conductance);
    }

    /** The same for a single layer, where only the sink acts. */
    static void damp(Tile tile, float step, float[] values, float[] mass, float[] sink) {
        Walk walk = tile.inner;
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            var thickness = fromArray(F, mass, n);
            var diagonal = thickness.mul(fromArray(F, sink, n).mul(step).add(1));
            // Adding zero takes the sign off a dry node's zero, which must not depend on whether a walk visits it.
            thickness
                    .mul(fromArray(F, values, n))
                    .mul(broadcast(F, 1).div(diagonal.add(TINY)))
                    .add(0)
                    .intoArray(values, n);
        }
    }

    private static void descend(Walk walk, int plane, float[] values, float[] share) {
        for (int m = walk.count - 1; m >= 0; m--) {
            int n = walk.cell[m];
            fromArray(F, share, n)
                    .mul(fromArray(F, values, n + plane))
                    .add(fromArray(F, values, n))
                    .intoArray(values, n);
        }
    }
}
