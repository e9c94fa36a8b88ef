package org.thalweg.solver.pressure;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.grid.Lanes.TINY;
import static org.thalweg.solver.grid.Lanes.ZERO;

import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Walk;

/** The {@link Sweep} of depth-averaged flow. A column is one node with its surface, so there is nothing to climb. */
final class FlatSweep {
    private FlatSweep() {}

    static void factorise(Tile tile) {
        Walk walk = tile.wide;
        float[] xWet = tile.floats(Field.X_WET);
        float[] yWet = tile.floats(Field.Y_WET);
        float[] x = tile.floats(Field.X_CONDUCTANCE);
        float[] y = tile.floats(Field.Y_CONDUCTANCE);
        float[] leak = tile.floats(Field.LEAK);
        float[] pivot = tile.floats(Field.SURFACE_PIVOT);
        int row = tile.row;
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int p = walk.column[m];
            var sum = fromArray(F, xWet, n)
                    .mul(fromArray(F, x, p))
                    .add(fromArray(F, xWet, n - 1).mul(fromArray(F, x, p - 1)))
                    .add(fromArray(F, yWet, n).mul(fromArray(F, y, p)))
                    .add(fromArray(F, yWet, n - row).mul(fromArray(F, y, p - row)));
            broadcast(F, 1).div(sum.add(fromArray(F, leak, p)).add(TINY)).intoArray(pivot, p);
        }
    }

    /** Relaxes both colours, and gives the greatest change of a velocity in the black half, m/s. */
    static float both(Tile tile, Scratch scratch) {
        float[] solved = scratch.unswept(tile);
        solve(tile, tile.wide, solved);
        relax(tile, tile.wide, tile.floats(Field.RED), solved);
        solve(tile, tile.inner, solved);
        relax(tile, tile.inner, tile.floats(Field.BLACK), solved);
        return Sweep.greatest(tile, solved);
    }

    /** Writes the PHI of each column that balances it while its neighbours are held. */
    private static void solve(Tile tile, Walk walk, float[] solved) {
        float[] xWet = tile.floats(Field.X_WET);
        float[] yWet = tile.floats(Field.Y_WET);
        float[] x = tile.floats(Field.X_CONDUCTANCE);
        float[] y = tile.floats(Field.Y_CONDUCTANCE);
        float[] source = tile.floats(Field.SOURCE);
        float[] surfaceSource = tile.floats(Field.SURFACE_SOURCE);
        float[] pivot = tile.floats(Field.SURFACE_PIVOT);
        float[] phi = tile.floats(Field.PHI);
        int row = tile.row;
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int p = walk.column[m];
            fromArray(F, xWet, n)
                    .mul(fromArray(F, x, p))
                    .mul(fromArray(F, phi, n + 1))
                    .add(fromArray(F, xWet, n - 1).mul(fromArray(F, x, p - 1)).mul(fromArray(F, phi, n - 1)))
                    .add(fromArray(F, yWet, n).mul(fromArray(F, y, p)).mul(fromArray(F, phi, n + row)))
                    .add(fromArray(F, yWet, n - row)
                            .mul(fromArray(F, y, p - row))
                            .mul(fromArray(F, phi, n - row)))
                    .add(fromArray(F, source, n))
                    .add(fromArray(F, surfaceSource, p))
                    .mul(fromArray(F, pivot, p))
                    .intoArray(solved, p);
        }
    }

    /** Moves PHI towards {@code solved}, and replaces that by the size of the change in wet columns. */
    private static void relax(Tile tile, Walk walk, float[] factor, float[] solved) {
        float[] phi = tile.floats(Field.PHI);
        float[] surface = tile.floats(Field.SURFACE_PHI);
        float[] rise = tile.floats(Field.RISE);
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int p = walk.column[m];
            var goal = fromArray(F, solved, p);
            var share = fromArray(F, factor, p);
            var old = fromArray(F, surface, p);
            goal.sub(old).mul(share).add(old).intoArray(surface, p);
            old = fromArray(F, phi, n);
            var change = goal.sub(old).mul(share);
            old.add(change).intoArray(phi, n);
            change = change.abs();
            ZERO.blend(change, change.compare(GT, 0).and(fromArray(F, rise, n).compare(GT, 0)))
                    .intoArray(solved, p);
        }
    }
}
