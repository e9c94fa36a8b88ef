package org.thalweg.solver.closure;

import static jdk.incubator.vector.FloatVector.fromArray;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.grid.Lanes.TINY;

import java.util.List;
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
            case HLES -> new Hles(setup.closing(), setup.grid().layers().depthAveraged() ? null : KEpsilon.of(setup));
            case SDS -> new Sds(setup.closing(), setup.forces().vegetation() != null);
            case K_EPSILON -> KEpsilon.of(setup);
            case NONE -> (motion, scratch) -> {};
        };
    }

    /** Sets {@link Field#VISCOSITY} in the tile and one ring of its halo, zero where dry. */
    void viscosity(Motion motion, Scratch scratch);

    /** The share of a column's vertical mixing that cells of a given plan area cannot resolve. */
    static double unresolved(double depth, double area) {
        double cells = depth * depth / (area * BlendedLes.PER_DEPTH * BlendedLes.PER_DEPTH);
        return 1 / (1 + cells * cells * cells);
    }

    /** The closure's own fields whose halos must be exchanged after each step. */
    default List<Field> shared() {
        return List.of();
    }

    /** Advances the closure's own fields, after {@link #viscosity} and before the velocities move. */
    default void advance(Motion motion, Scratch scratch, float step) {}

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
