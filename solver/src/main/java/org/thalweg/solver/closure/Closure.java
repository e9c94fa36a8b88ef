package org.thalweg.solver.closure;

import static jdk.incubator.vector.FloatVector.fromArray;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.grid.Lanes.TINY;

import org.thalweg.solver.boundary.BedFriction;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Walk;
import org.thalweg.solver.momentum.Motion;
import org.thalweg.solver.setup.Setup;

/** Gives the eddy viscosity. */
public interface Closure {
    static Closure of(Setup setup) {
        return switch (setup.physics().turbulence()) {
            case LES -> new BlendedLes();
            case SMAGORINSKY -> new Smagorinsky();
            case NONE -> (motion, scratch) -> {};
        };
    }

    /** Sets {@link Field#VISCOSITY} in the tile and one ring of its halo, zero where dry. */
    void viscosity(Motion motion, Scratch scratch);

    /**
     * Writes the conductance between each u or v and the one above it, m/s.
     *
     * @param viscosity molecular plus eddy, between the two
     */
    default void mixing(
            Motion motion, Scratch scratch, Side side, BedFriction friction, float[] viscosity, float[] conductance) {
        Walk walk = motion.tile.inner;
        float[] wet = motion.wet[side.ordinal()];
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            var span = fromArray(F, wet, n)
                    .add(fromArray(F, wet, n + motion.tile.plane))
                    .add(TINY);
            fromArray(F, viscosity, n).mul(2).div(span).intoArray(conductance, n);
        }
    }
}
