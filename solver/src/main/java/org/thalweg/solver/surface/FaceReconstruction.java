package org.thalweg.solver.surface;

import static org.thalweg.solver.numerics.Arithmetic.abs;
import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.min;

import org.thalweg.solver.boundary.BoundaryFaces;
import org.thalweg.solver.boundary.WallLaw;
import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Components;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.field.Kernel.Horizontal;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.numerics.Elementary;
import org.thalweg.solver.parallel.Halo;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.ModelPart;

/** Finds the surface in the middle of a step, and from it the level and the bed at each face. */
public final class FaceReconstruction extends ModelPart {
    /** What the other tiles need of the result. */
    public final Halo halo;

    /** The velocity with which a face starts when it floods. */
    final Components<ColumnField> floodVelocity =
            fields.onFaces("m/s", (field, axis) -> field.withHalo().perColumn());

    /** The depth that water needs to flood a dry column. */
    final ColumnField barrier = fields.atCentres("m").perColumn();

    public FaceReconstruction(FlowState state) {
        super(state);
        halo = Halo.of(
                geometry.lid,
                geometry.sill.x(),
                geometry.sill.y(),
                geometry.faceLevel.x(),
                geometry.faceLevel.y(),
                floodVelocity.x(),
                floodVelocity.y());
    }

    /** Roughness holds a front back until the water tops the roughness length, ks / 30, or a centimetre. */
    public void build(Tile tile) {
        Roughness roughness = setup.bedRoughness();
        geometry.sample(roughness.value(), barrier, tile);
        float[] values = barrier.values(tile);
        for (int p = 0; p < values.length; p++) {
            values[p] = Math.min(
                    0.01f, (roughness.law() == Roughness.Law.MANNING ? WallLaw.strickler(values[p]) : values[p]) / 30);
        }
    }

    public void update(Tile tile, BoundaryFaces boundaries) {
        boundaries.setLevels();
        FaceReconstructionKernels.extrapolate(this, tile.everywhere.columns);
        for (Direction normal : Direction.HORIZONTAL) {
            FaceReconstructionKernels.face(this, tile.everywhere.ring, normal);
        }
        boundaries.shapeFaces();
        FaceReconstructionKernels.lid(this, tile.everywhere.columns);
    }

    @Kernel
    void extrapolate(Cell at) {
        double most = 0.5 * state.depth(at);
        double change = step.ahead * (state.level.at(at) - state.levelBefore.at(at) + state.riseCarried.at(at));
        geometry.surface.set(at, (float) (state.level.at(at) + max(-most, min(most, change))));
    }

    private float mean(Cell at, Direction normal) {
        return velocity.mean.along(normal).at(at);
    }

    /** The upstream level with a limited slope; far below any bed if there is no water to draw on. */
    private float level(Cell at, Direction normal) {
        float flow = abs(mean(at, normal)) > 0
                ? mean(at, normal)
                : geometry.surface.at(at) - geometry.surface.at(at.next(normal));
        boolean forward = flow >= 0;
        float donor = upstream(geometry.surface, at, normal, forward, 0);
        float behind = upstream(geometry.surface, at, normal, forward, 1);
        float last = behind > upstream(geometry.bed, at, normal, forward, 1) ? donor - behind : 0;
        float next = upstream(geometry.surface, at, normal, forward, -1) - donor;
        boolean hasWater = donor - upstream(geometry.bed, at, normal, forward, 0) >= 0.5f * Geometry.FILM;
        return hasWater ? donor + Elementary.halfLimitedSlope(next, last) : -Geometry.SOLID;
    }

    /** The value so many columns upstream of the one that gives to a face. */
    private static float upstream(ColumnField field, Cell face, Direction normal, boolean forward, int columns) {
        return forward ? field.at(face.shifted(normal, -columns)) : field.at(face.shifted(normal, 1 + columns));
    }

    /** The mean of both beds in deep water, rising to the higher one at a shore or a wall. */
    private float sill(Cell at, Direction normal) {
        Cell next = at.next(normal);
        float higher = max(geometry.bed.at(at), geometry.bed.at(next));
        float cover = min(geometry.surface.at(at), geometry.surface.at(next)) - higher;
        float lowered = min(max(0, cover), 0.5f * abs(geometry.bed.at(at) - geometry.bed.at(next)));
        return geometry.isCliff(at, normal) ? higher : higher - lowered;
    }

    /** A face that was wet keeps its mean velocity. One that floods takes that of the water running towards it. */
    @Kernel
    void face(Cell at, @Horizontal Direction normal) {
        Cell next = at.next(normal);
        float arriving = geometry.surface.at(at) >= geometry.surface.at(next)
                ? max(0, mean(at.previous(normal), normal))
                : min(0, mean(next, normal));
        floodVelocity.along(normal).set(at, geometry.depth(at, normal) > 0 ? mean(at, normal) : arriving);
        float needed = geometry.depth(next) <= 0 ? barrier.at(next) : geometry.depth(at) <= 0 ? barrier.at(at) : 0;
        boolean wet = level(at, normal) - sill(at, normal) >= needed + Geometry.FILM;
        geometry.faceLevel.along(normal).set(at, wet ? level(at, normal) : 0);
        geometry.sill.along(normal).set(at, wet ? sill(at, normal) : 0);
    }

    /**
     * The lowest of a column's level and those of its wet faces. What flows through a face above the lid moves the surface
     * sideways. Were it taken for a vertical velocity, its inertia would grow spikes on a steep surface in a fast current.
     */
    @Kernel
    void lid(Cell at) {
        float lowest = min(geometry.surface.at(at), geometry.lowestFaceLevel(at));
        geometry.lid.set(at, max(lowest, geometry.bed.at(at) + 0.25f * geometry.depth(at)));
    }
}
