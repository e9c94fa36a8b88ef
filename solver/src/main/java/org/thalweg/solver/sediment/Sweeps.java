package org.thalweg.solver.sediment;

import static org.thalweg.solver.boundary.WallLaw.KAPPA;
import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.grid.Direction.Z;
import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.sqrt;
import static org.thalweg.solver.numerics.Arithmetic.square;

import org.thalweg.solver.field.CellField;
import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.state.ModelPart;

/**
 * What modelled turbulence adds to the attack on the bed. Behind a step or in a scour hole the mean stress is small, and eddies from
 * the shear layer above move the grains. Hofland (2005) measures them by the greatest (u + 6 sqrt(k)) sqrt(1 - z / h) over the depth.
 * Here that is turned into the friction velocity of a uniform flow which has the same, so uniform flow gains nothing.
 */
final class Sweeps extends ModelPart {
    private static final float DEVIATIONS = 6;

    /** The share of the depth at which uniform flow has its greatest, and the stress over k in it. */
    private static final double HEIGHT = 0.2;

    private static final double STRESS_OF_ENERGY = 0.3;

    /** What is added there to the u+ of the whole depth, and the weight. */
    static final float ADDED =
            (float) ((1 + StrictMath.log(HEIGHT)) / KAPPA + DEVIATIONS / Math.sqrt(STRESS_OF_ENERGY));

    static final float WEIGHT = (float) Math.sqrt(1 - HEIGHT);

    final CellField energy;
    final GrainStress stress;
    final ColumnField strongest = fields.plane("m/s");

    Sweeps(GrainStress stress, CellField energy) {
        super(stress.state);
        this.stress = stress;
        this.energy = energy;
    }

    void measure(Tile tile) {
        SweepsKernels.findStrongest(this, tile.wet.own);
    }

    /** Raises {@link GrainStress#stirring} to it. */
    void stir(Tile tile) {
        SweepsKernels.raise(this, tile.wet.ownColumns);
    }

    private float centred(Cell at, Direction component) {
        return 0.5f * (velocity.at(at, component) + velocity.at(at.previous(component), component));
    }

    @Kernel
    void findStrongest(Cell at) {
        float height = max(0, layers.middle(at) - geometry.bed.at(at));
        float weight = sqrt(max(0, 1 - height / (stress.depth.at(at) + Geometry.FILM)));
        float speed = sqrt(square(centred(at, X)) + square(centred(at, Y)) + square(centred(at, Z)))
                + DEVIATIONS * sqrt(max(0, energy.at(at)));
        strongest.set(at, max(strongest.at(at), geometry.isWet(at) ? weight * speed : 0));
    }

    @Kernel
    void raise(Cell at) {
        stress.stirring.set(
                at, max(stress.stirring.at(at), strongest.at(at) / (WEIGHT * (stress.ratio.at(at) + ADDED))));
    }
}
