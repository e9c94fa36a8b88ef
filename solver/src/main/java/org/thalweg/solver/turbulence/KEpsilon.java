package org.thalweg.solver.turbulence;

import static org.thalweg.solver.boundary.WallLaw.KAPPA;
import static org.thalweg.solver.grid.Direction.Z;
import static org.thalweg.solver.numerics.Arithmetic.TINY;
import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.min;
import static org.thalweg.solver.numerics.Arithmetic.sqrt;
import static org.thalweg.solver.numerics.Arithmetic.square;
import static org.thalweg.solver.setup.Physics.G;

import java.util.Map;
import org.thalweg.solver.field.CellField;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.field.Kernel.Horizontal;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Region;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Closing;

/**
 * The k-epsilon model in layers: standard (Launder and Spalding 1974), RNG (Yakhot et al. 1992) or Chen and Kim's (1987).
 *
 * <p>Within a layer and a half of the bed the production is that of the log law, and the length scale is kappa z.
 * Towards the surface the length scale is at most kappa (d + 0.07 h) at a distance d (Naot and Rodi 1982). Stable
 * stratification drains k and leaves the equation for epsilon alone.
 */
final class KEpsilon extends Closure {
    static final float LEAST_K = 1e-12f;
    private static final float LEAST_EPSILON = 1e-16f;
    private static final float SURFACE = 0.07f;

    /** The layers from the bed within which a cell's middle follows the log law. */
    private static final float NEAR = 2;

    /** The constants of one form. {@code strain} weighs RNG's term and {@code production} Chen and Kim's. */
    record Constants(float mu, float c1, float c2, float sigmaK, float sigmaEpsilon, float strain, float production) {}

    final Constants constants;
    final float initialK;
    final float initialEpsilon;
    final float molecular = (float) setup.physics().viscosity();
    final TurbulenceTransport k;
    final TurbulenceTransport epsilon;

    /** The viscosity of k and epsilon alone, since HLES adds to the other. */
    final CellField ownViscosity = fields.atCentres("m2/s").perCell();

    final CellField production = fields.atCentres("m2/s3").temporary().perCell();

    /** What buoyancy produces; below zero where it drains. */
    final CellField buoyancyFlux = fields.atCentres("m2/s3").temporary().perCell();

    KEpsilon(ClosureInputs inputs) {
        super(inputs);
        Closing choices = setup.closing();
        constants = switch (choices.form()) {
            case STANDARD -> new Constants(0.09f, 1.44f, 1.92f, 1, 1.3f, 0, 0);
            case RNG -> new Constants(0.0845f, 1.42f, 1.68f, 0.7194f, 0.7194f, 1, 0);
            case CHEN_KIM -> new Constants(0.09f, 1.15f, 1.9f, 0.75f, 1.15f, 0, 0.25f);
        };
        initialK = (float) choices.initialK();
        initialEpsilon = (float) choices.initialEpsilon();
        k = new TurbulenceTransport(inputs, "K", "m2/s2", ownViscosity, constants.sigmaK());
        epsilon = new TurbulenceTransport(inputs, "EPSILON", "m2/s3", ownViscosity, constants.sigmaEpsilon());
    }

    @Override
    public Map<Quantity, CellField> transported() {
        return Map.of(Quantity.K, k.quantity, Quantity.EPSILON, epsilon.quantity);
    }

    @Override
    public void findViscosity(Region cells, int layer) {
        KEpsilonKernels.eddyViscosity(this, cells, layer);
        KEpsilonKernels.produce(this, cells.tile.wet.own, layer);
    }

    @Override
    public void findConductance(Region cells, int layer, Direction component) {
        KEpsilonKernels.logConductance(this, cells, layer, component);
    }

    @Override
    public void advance(Tile tile) {
        for (int layer = tile.wet.own.first(); layer < tile.wet.own.end(); layer++) {
            if (state.equationOfState.varies()) {
                KEpsilonKernels.stratify(this, tile.wet.own, layer);
            }
            KEpsilonKernels.energy(this, tile.wet.own, layer);
            KEpsilonKernels.dissipation(this, tile.wet.own, layer);
            k.advance(tile, layer);
            epsilon.advance(tile, layer);
        }
        k.vertical.finish(tile);
        epsilon.vertical.finish(tile);
    }

    /** Epsilon times the distance d, where the length scale is kappa d. */
    private float wallDissipation(float energy) {
        return energy * sqrt(energy) * (sqrt(constants.mu() * sqrt(constants.mu())) / KAPPA);
    }

    private float height(Cell at) {
        return layers.middle(at) - geometry.bed.at(at);
    }

    private boolean isNearBed(Cell at) {
        return height(at) < NEAR * layers.thickness(at);
    }

    private float wallDistance(Cell at) {
        return max(height(at), 0.25f * layers.thickness(at));
    }

    /** Cells that have just flooded, and the ghosts, get the values of uniform flow, or those given. */
    @Kernel
    void eddyViscosity(Cell at) {
        float depth = geometry.depth(at);
        float top = min(layers.ceiling(at) - geometry.bed.at(at), depth) + TINY;
        float uniform =
                square(friction.frictionVelocity.at(at)) * (1.2f - top / (depth + TINY)) * (1 / sqrt(constants.mu()));
        float freshK = initialK > 0 ? initialK : max(0, uniform);
        float freshEpsilon = initialEpsilon > 0 ? initialEpsilon : wallDissipation(freshK) / top;
        boolean known = k.quantity.at(at) > 0;
        float energy = geometry.isWet(at) ? max(known ? k.quantity.at(at) : freshK, LEAST_K) : 0;
        float rate = isNearBed(at)
                ? wallDissipation(energy) / wallDistance(at)
                : known ? epsilon.quantity.at(at) : freshEpsilon;
        float underSurface = wallDissipation(energy) / (max(0, depth - height(at)) + SURFACE * depth + TINY);
        rate = max(LEAST_EPSILON, max(rate, underSurface));
        k.quantity.set(at, energy);
        epsilon.quantity.set(at, energy > 0 ? rate : 0);
        ownViscosity.set(at, constants.mu() * square(energy) / rate);
        viscosity.set(at, ownViscosity.at(at));
    }

    /** Realisable stresses produce at most k |S|. */
    @Kernel
    void produce(Cell at) {
        float speed = friction.frictionVelocity.at(at);
        float stressShare = min(1, max(0.1f, 1 - height(at) / (geometry.depth(at) + TINY)));
        float byWall = speed * speed * speed * stressShare / (KAPPA * wallDistance(at));
        float byShear = min(ownViscosity.at(at) * strain.squared(at), k.quantity.at(at) * sqrt(strain.squared(at)));
        production.set(at, isNearBed(at) ? byWall : byShear);
        buoyancyFlux.set(at, 0);
    }

    @Kernel
    void stratify(Cell at) {
        CellField density = state.equationOfState.density;
        float above = geometry.isWet(at.above()) ? density.at(at.above()) : density.at(at);
        float below = geometry.isWet(at.below()) ? density.at(at.below()) : density.at(at);
        buoyancyFlux.set(at, (above - below) * (0.5f * G / SCHMIDT * metrics.perGap(at, Z)) * ownViscosity.at(at));
    }

    /** dk/dt = P + B - epsilon. */
    @Kernel
    void energy(Cell at) {
        float drained = epsilon.quantity.at(at) - min(0, buoyancyFlux.at(at));
        k.gain.set(at, production.at(at) + max(0, buoyancyFlux.at(at)));
        k.loss.set(at, drained / (k.quantity.at(at) + TINY));
    }

    /** d(epsilon)/dt = (C1 P - C2 epsilon) epsilon / k. */
    @Kernel
    void dissipation(Cell at) {
        float perTime = epsilon.quantity.at(at) / (k.quantity.at(at) + TINY);
        float ratio = min(production.at(at) / (epsilon.quantity.at(at) + TINY), 10);
        float eta = sqrt(ratio * (1 / constants.mu()));
        float rng = eta * (1 - eta * (1 / 4.38f)) / (1 + 0.012f * eta * eta * eta);
        float c1 = constants.c1() + constants.production() * ratio - constants.strain() * rng;
        epsilon.gain.set(at, max(0, c1) * production.at(at) * perTime);
        epsilon.loss.set(at, constants.c2() * perTime);
    }

    /** The viscosity is taken to rise with the height between two nodes, as it does in the log layer. */
    @Kernel
    void logConductance(Cell at, @Horizontal Direction component) {
        float here = ownViscosity.at(at.above());
        float next = ownViscosity.at(at.above().next(component));
        float low = ownViscosity.at(at) + ownViscosity.at(at.next(component));
        float mean = 0.25f * (low + (here * next > 0 ? here + next : low)) + molecular;
        float height = layers.ceiling(at) - geometry.sill.along(component).at(at);
        terms.conductance().set(at, mean * friction.perLogarithm(at, component) / height);
    }
}
