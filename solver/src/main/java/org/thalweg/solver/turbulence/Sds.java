package org.thalweg.solver.turbulence;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.grid.Direction.Z;
import static org.thalweg.solver.numerics.Arithmetic.sqrt;
import static org.thalweg.solver.numerics.Arithmetic.square;

import java.util.Map;
import org.thalweg.solver.field.CellField;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.geometry.Canopy;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Region;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.result.Quantity;

/**
 * SDS-2DH (Nadaoka and Yagi 1998, as in Adjami et al.): depth-averaged LES with an equation for the energy k of eddies
 * smaller than the depth. With l = 0.1 h, the dissipation is Cd k^(3/2) / l and the viscosity Cmu k^2 over that. Shear
 * produces nu |S|^2, and the bed and the stems ((cf + Cd a h / 2) U^2)^(3/2) / l.
 */
final class Sds extends Closure {
    private static final float C_MU = 0.09f;
    private static final float C_D = 0.17f;
    private static final float LENGTH = 0.1f;

    /** The k of uniform flow over u*^2: Cd^(-2/3). */
    private static final float UNIFORM = 3.2586f;

    final TurbulenceTransport k;
    final Canopy canopy;
    final float initialK = (float) setup.closing().initialK();

    Sds(ClosureInputs inputs) {
        super(inputs);
        k = new TurbulenceTransport(inputs, "K", "m2/s2", viscosity, 1);
        canopy = inputs.canopy();
    }

    @Override
    public Map<Quantity, CellField> transported() {
        return Map.of(Quantity.K, k.quantity);
    }

    @Override
    public void findViscosity(Region cells, int layer) {
        SdsKernels.eddyViscosity(this, cells, layer);
    }

    @Override
    public void advance(Tile tile) {
        for (int layer = tile.wet.own.first(); layer < tile.wet.own.end(); layer++) {
            SdsKernels.energy(this, tile.wet.own, layer);
            k.advance(tile, layer);
        }
        k.vertical.finish(tile);
    }

    private float length(Cell at) {
        return LENGTH * 2 * geometry.height(at, Z);
    }

    @Kernel
    void eddyViscosity(Cell at) {
        float fresh = (initialK > 0 ? initialK : UNIFORM * square(friction.frictionVelocity.at(at))) + KEpsilon.LEAST_K;
        float energy = k.quantity.at(at) > 0 ? k.quantity.at(at) : fresh;
        k.quantity.set(at, geometry.isWet(at) ? energy : 0);
        viscosity.set(at, C_MU / C_D * length(at) * sqrt(energy));
    }

    @Kernel
    void energy(Cell at) {
        float u = 0.5f * (velocity.at(at, X) + velocity.at(at.previous(X), X));
        float v = 0.5f * (velocity.at(at, Y) + velocity.at(at.previous(Y), Y));
        float stress = square(friction.frictionVelocity.at(at))
                + canopy.resistance(at, geometry.bed.at(at), geometry.depth(at)) * (square(u) + square(v));
        float production = viscosity.at(at) * strain.squared(at) + stress * sqrt(stress) / length(at);
        k.gain.set(at, production);
        k.loss.set(at, C_D * sqrt(k.quantity.at(at)) / length(at));
    }
}
