package org.thalweg.solver.turbulence;

import static org.thalweg.solver.boundary.WallLaw.KAPPA;
import static org.thalweg.solver.grid.Direction.Z;
import static org.thalweg.solver.numerics.Arithmetic.TINY;
import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.min;
import static org.thalweg.solver.numerics.Arithmetic.sqrt;
import static org.thalweg.solver.numerics.Arithmetic.square;
import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.List;
import org.thalweg.solver.field.CellField;
import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Components;
import org.thalweg.solver.field.Field;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.field.Kernel.Horizontal;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Region;
import org.thalweg.solver.grid.Tile;

/**
 * The default closure: Smagorinsky's model, plus the vertical mixing that the grid cannot resolve.
 *
 * <p>Smagorinsky's length is limited to kappa z at the bed (Mason and Thomson 1992). The vertical viscosity is at least
 * f kappa u* z (1 - z / h), the parabola of uniform flow. The share f is one where cells are wider than the eddies that
 * carry the stress: in the whole depth on a river's grid, and in the lowest cells on any. It falls to zero as the grid
 * gets finer. Depth-averaged flow gets the parabola's mean.
 */
final class BlendedLes extends Closure {
    /** The cells across the depth, and across the height above the bed, at which half of the stress is resolved. */
    private static final float PER_DEPTH = 4;

    private static final float PER_HEIGHT = 0.5f;

    /** At a face: the share f of the whole depth, and kappa u* / h. */
    final Components<ColumnField> depthShare = fields.unclearedFacePlanes("1");

    final Components<ColumnField> parabolaScale = fields.unclearedFacePlanes("1/s");

    /** The same scale for the mixing under a roller, which no grid resolves. */
    final Components<ColumnField> rollerScale = fields.unclearedFacePlanes("1/s");

    final Breaking breaking = new Breaking(state);

    BlendedLes(ClosureInputs inputs) {
        super(inputs);
    }

    @Override
    public void followSurface(Tile tile) {
        breaking.update(tile);
    }

    @Override
    public List<Field> exchangedWithSurface() {
        return List.of(breaking.roller);
    }

    @Override
    public void prepare(Tile tile) {
        breaking.prepare(tile);
        for (int d = 0; d < 2 && !tile.depthAveraged; d++) {
            BlendedLesKernels.scaleParabola(this, tile.wet.ownColumns, Direction.HORIZONTAL.get(d));
        }
    }

    @Override
    public void findViscosity(Region cells, int layer) {
        BlendedLesKernels.eddyViscosity(this, cells, layer);
    }

    @Override
    public void findConductance(Region cells, int layer, Direction component) {
        BlendedLesKernels.blend(this, cells, layer, component);
    }

    @Kernel
    void eddyViscosity(Cell at) {
        float grid = max(square(Smagorinsky.CS) * metrics.filterWidthSquared(at), breaking.lengthSquared.at(at));
        float wall = square(KAPPA * (layers.middle(at) - geometry.bed.at(at)));
        float lengthSquared = at.isDepthAveraged() ? grid : grid * wall / (grid + wall);
        float resolved = geometry.isWet(at) ? lengthSquared * sqrt(strain.squared(at)) : 0;
        viscosity.set(at, at.isDepthAveraged() ? resolved + elder(at) : resolved);
    }

    private float share(Cell at, float depth) {
        float cells = square(depth) / (square(PER_DEPTH) * metrics.area(at));
        return 1 / (1 + cells * cells * cells);
    }

    /** The share f at a height above the bed, whatever the depth. */
    private float nearBed(Cell at, float height) {
        float reach = square(square(PER_HEIGHT) * metrics.area(at));
        return reach / (reach + square(square(height)));
    }

    @Kernel
    void scaleParabola(Cell at, @Horizontal Direction normal) {
        float depth = geometry.depth(at, normal);
        depthShare.along(normal).set(at, share(at, depth));
        parabolaScale
                .along(normal)
                .set(at, KAPPA * friction.faceFrictionVelocity.along(normal).at(at) / (depth + TINY));
        rollerScale.along(normal).set(at, KAPPA * breaking.mixingVelocity(at, normal) / (depth + TINY));
    }

    /** Where the parabola rules, Smagorinsky's viscosity counts half: it then only matters in free shear layers. */
    @Kernel
    void blend(Cell at, @Horizontal Direction component) {
        float height = layers.ceiling(at) - geometry.sill.along(component).at(at);
        float share = max(nearBed(at, height), depthShare.along(component).at(at));
        float resolved = terms.viscosity().at(at) * (2 - share) * (0.5f * perSpacing(at, component));
        float submergence = geometry.faceLevel.along(component).at(at) - layers.ceiling(at);
        float scale = share * parabolaScale.along(component).at(at)
                + rollerScale.along(component).at(at);
        terms.conductance().set(at, max(resolved, scale * submergence * friction.perLogarithm(at, component)));
    }

    @Override
    public double unresolvedShare(Cell at) {
        return share(at, (float) state.depth(at));
    }

    @Override
    public double leastVerticalViscosity(Cell at) {
        float depth = geometry.depth(at);
        if (at.isDepthAveraged() || depth <= 0) {
            return 0;
        }
        float height =
                0.5f * (max(layers.floor(at), geometry.bed.at(at)) + min(layers.ceiling(at), geometry.surface.at(at)))
                        - geometry.bed.at(at);
        float speed = max(nearBed(at, height), share(at, depth)) * friction.frictionVelocity.at(at)
                + breaking.mixingVelocity(at);
        return KAPPA * speed * height * (1 - height / depth);
    }

    /** For scalars, stratification damps the parabola (Munk and Anderson 1948). */
    @Override
    public double verticalViscosity(Cell at) {
        double resolved = super.verticalViscosity(at);
        double height = layers.ceiling(at) - geometry.exactBed.at(at);
        double depth = state.depth(at);
        double speed = friction.frictionVelocity.at(at);
        if (height <= 0 || height >= depth || speed <= 0) {
            return resolved;
        }
        CellField density = state.equationOfState.density;
        double shear = speed / (KAPPA * height);
        double buoyancy = GRAVITY * (density.at(at) - density.at(at.above())) * metrics.perGap(at, Z);
        double damping = 1 + 10.0 / 3 * Math.max(0, buoyancy) / (shear * shear);
        double share = unresolvedShare(at) / (damping * Math.sqrt(damping));
        return Math.max(resolved, share * KAPPA * speed * height * (1 - height / depth));
    }
}
