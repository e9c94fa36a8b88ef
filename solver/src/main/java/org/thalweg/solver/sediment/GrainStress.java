package org.thalweg.solver.sediment;

import static org.thalweg.solver.boundary.WallLaw.KAPPA;
import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.min;
import static org.thalweg.solver.numerics.Arithmetic.sqrt;
import static org.thalweg.solver.numerics.Arithmetic.square;
import static org.thalweg.solver.numerics.Elementary.log;

import org.jspecify.annotations.Nullable;
import org.thalweg.solver.boundary.BedFriction;
import org.thalweg.solver.boundary.WallLaw;
import org.thalweg.solver.field.CellField;
import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Components;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.geometry.Soffits;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Region;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Grains;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.state.ModelPart;
import org.thalweg.solver.turbulence.Closure;

/**
 * The stress that moves the grains, its direction, and its threshold. All last for the stage in which the momentum advances.
 *
 * <p>Of the bed's stress the grains bear the share (C / C')^2, where C' is the Chezy value of a flat bed of them (van Rijn 1984).
 */
final class GrainStress extends ModelPart {
    /** Meyer-Peter and Mueller's. */
    private static final double THEIR_THRESHOLD = 0.047;

    final ErodibleBed bed;
    final BedFriction friction;
    final SpiralFlow spiral;
    final float viscosity = (float) setup.physics().viscosity();
    final boolean isManning = setup.bedRoughness().law() == Roughness.Law.MANNING;
    final float grainRoughness;

    /** The square of the friction velocity at a Shields number of one, m2/s2, and the critical number of a level bed. */
    final float weight;

    final float threshold;

    /** The depth under any deck. */
    final ColumnField depth = fields.unclearedPlane("m");

    /** The friction velocity, or what the {@link Sweeps} amount to where that is more. */
    final ColumnField stirring = fields.unclearedPlane("m/s");

    /** The u+ of the whole depth. */
    final ColumnField ratio = fields.unclearedPlane("1");

    /** The grains' share of the stress, and what their Shields number exceeds the threshold by. */
    final ColumnField borne = fields.unclearedPlane("1");

    final ColumnField excess = fields.unclearedPlane("1");

    /** The share of the load that follows the mean flow, since eddies also take grains against it. */
    final ColumnField following = fields.unclearedPlane("1");

    /** The unit vector of the flow on the bed. */
    final Components<ColumnField> heading = Components.of(along -> fields.unclearedPlane("1"));

    private final @Nullable Sweeps sweeps;

    GrainStress(ErodibleBed bed, BedFriction friction, Closure closure) {
        super(bed.state);
        this.bed = bed;
        this.friction = friction;
        Grains grains = bed.sediment.grains();
        grainRoughness = (float) grains.skinRoughness();
        weight = (float) (grains.reducedGravity() * grains.d50());
        threshold = (float)
                (bed.sediment.bedLoad() == Sediment.BedLoad.MEYER_PETER_MUELLER
                        ? THEIR_THRESHOLD
                        : grains.criticalShields(viscosity));
        CellField energy = closure.transported().get(Quantity.K);
        sweeps = energy == null || layers.depthAveraged ? null : new Sweeps(this, energy);
        spiral = new SpiralFlow(state, ratio);
    }

    /** What needs the velocities as the step began. */
    void takeFlow(Tile tile) {
        GrainStressKernels.findDepth(this, tile.everywhere.ownColumns);
        for (Soffits.CoveredColumn column : geometry.soffits.columns(tile)) {
            Cell at = column.under();
            depth.set(at, min(geometry.depth(at), column.soffit() - geometry.bed.at(at)));
        }
        if (sweeps != null) {
            sweeps.measure(tile);
        }
    }

    void find(Tile tile) {
        Region own = tile.everywhere.ownColumns;
        GrainStressKernels.findFlow(this, own);
        GrainStressKernels.findShare(this, own);
        if (sweeps != null) {
            sweeps.stir(tile);
        }
        if (tile.depthAveraged) {
            spiral.advance(tile);
            GrainStressKernels.deflect(this, own);
        }
        GrainStressKernels.findExcess(this, own);
    }

    private float onBed(Cell at, Direction along) {
        float behind = friction.blockVelocity.along(along).at(at.previous(along));
        float ahead = friction.blockVelocity.along(along).at(at);
        return (behind + ahead) * (behind * ahead == 0 ? 1 : 0.5f);
    }

    @Kernel
    void findDepth(Cell at) {
        depth.set(at, geometry.depth(at));
    }

    @Kernel
    void findFlow(Cell at) {
        float u = onBed(at, X);
        float v = onBed(at, Y);
        float perSpeed = 1 / (sqrt(square(u) + square(v)) + 1e-9f);
        heading.x().set(at, u * perSpeed);
        heading.y().set(at, v * perSpeed);
        stirring.set(at, friction.frictionVelocity.at(at) + 1e-9f);
    }

    private float sandRatio(Cell at, float sand) {
        float length = sand * (1f / 30) + viscosity / (8 * stirring.at(at));
        return max(
                WallLaw.LEAST, log((max(0, depth.at(at)) + Geometry.FILM) / ((float) Math.E * length)) * (1 / KAPPA));
    }

    /** Water that does not cover the grains moves none. */
    @Kernel
    void findShare(Cell at) {
        float roughness = friction.roughness.at(at);
        float whole = isManning
                ? max(WallLaw.LEAST, WallLaw.manning(roughness, max(0, depth.at(at))))
                : sandRatio(at, roughness);
        float share = min(1, whole / sandRatio(at, grainRoughness));
        boolean covered = depth.at(at) * geometry.fluid.at(at) > grainRoughness + Geometry.FILM;
        ratio.set(at, whole);
        borne.set(at, covered ? square(share) : 0);
    }

    @Kernel
    void deflect(Cell at) {
        float left = spiral.deflection.at(at);
        float x = heading.x().at(at);
        float y = heading.y().at(at);
        float cosine = 1 / sqrt(1 + square(left));
        heading.x().set(at, cosine * (x - left * y));
        heading.y().set(at, cosine * (y + left * x));
    }

    /** The threshold on a slope follows from the balance of drag, weight and friction on a grain (Soulsby 1997). The flow along it is faster than its level part. */
    @Kernel
    void findExcess(Cell at) {
        float x = bed.slope.x().at(at);
        float y = bed.slope.y().at(at);
        float up = x * heading.x().at(at) + y * heading.y().at(at);
        float across = x * heading.y().at(at) - y * heading.x().at(at);
        float held = up + sqrt(max(0, square(bed.repose) - square(across)));
        float factor = max(0, held) / (bed.repose * sqrt(1 + square(x) + square(y)));
        float perSquare = borne.at(at) * (1 + min(square(up), square(bed.repose))) * (1 / weight);
        float forwards = max(0, perSquare * square(stirring.at(at)) - threshold * factor);
        float backwards = perSquare * square(max(0, stirring.at(at) - 2 * friction.frictionVelocity.at(at)));
        float undone = max(0, backwards - threshold * factor) / (forwards + 1e-12f);
        excess.set(at, forwards);
        following.set(at, 1 - undone * sqrt(undone));
    }
}
