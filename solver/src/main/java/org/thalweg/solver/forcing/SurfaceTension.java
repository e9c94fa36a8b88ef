package org.thalweg.solver.forcing;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.numerics.Arithmetic.sqrt;

import org.thalweg.solver.field.ExactColumnField;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.field.Kernel.Horizontal;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.Force;
import org.thalweg.solver.state.ModelPart;

/** The gradient of the pressure under a curved surface, which is the tension times the curvature. */
final class SurfaceTension extends ModelPart implements Force {
    final ExactColumnField curvature = fields.atCentres("1/m").temporary().exactPerColumn();

    SurfaceTension(FlowState state) {
        super(state);
    }

    @Override
    public void prepare(Tile tile) {
        SurfaceTensionKernels.findCurvature(this, tile.wet.columns);
        for (Direction normal : Direction.HORIZONTAL) {
            SurfaceTensionKernels.accelerate(this, tile.wet.ownColumns, normal);
        }
    }

    /** Of the surface's angle in the middle of the step. It meets a wall or a shore at a right angle. */
    private double sine(Cell at, Direction normal) {
        double rise = (1 + step.ahead) * (state.level.at(at.next(normal)) - state.level.at(at))
                - step.ahead * (state.levelBefore.at(at.next(normal)) - state.levelBefore.at(at));
        double slope = rise * metrics.perGap(at, normal);
        return geometry.depth(at, normal) > 0 ? slope / sqrt(1 + slope * slope) : 0;
    }

    private double turning(Cell at, Direction along) {
        return (sine(at, along) - sine(at.previous(along), along)) / metrics.size(at, along);
    }

    /** Above zero in a trough. */
    @Kernel
    void findCurvature(Cell at) {
        curvature.set(at, turning(at, X) + turning(at, Y));
    }

    @Kernel
    void accelerate(Cell at, @Horizontal Direction normal) {
        double tension = setup.forces().surfaceTension() / Physics.DENSITY;
        double gradient = (curvature.at(at.next(normal)) - curvature.at(at)) * metrics.perGap(at, normal);
        terms.columnSource().along(normal).add(at, (float) (tension * gradient));
    }
}
