package org.thalweg.solver.sediment;

import static org.thalweg.solver.boundary.WallLaw.KAPPA;
import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.numerics.Arithmetic.abs;
import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.min;
import static org.thalweg.solver.numerics.Arithmetic.sqrt;
import static org.thalweg.solver.numerics.Arithmetic.square;

import java.util.List;
import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Field;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.field.Kernel.Horizontal;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.ModelPart;

/**
 * What one layer lacks in a bend: the flow on the bed turns inwards by the angle whose tangent is A h / R (de Vriend 1977). The
 * spiral takes about ten depths to grow or fade, and is carried along meanwhile.
 */
final class SpiralFlow extends ModelPart {
    /** Elder's (1959), over u* h. A spiral that did not spread would raise ridges one cell wide (Chavarrias et al. 2019). */
    private static final float DISPERSION = 5.93f;

    /** The tangent of that angle, positive to the left. */
    final ColumnField deflection =
            fields.atCentres("1").withHalo().storedAs("SPIRAL").perColumn();

    /** The u+ of the whole depth. */
    final ColumnField ratio;

    /** The velocity crossed with its acceleration: the streamline's curvature times the cube of the speed. */
    final ColumnField turning = fields.plane("m2/s3");

    /** What comes from the columns around, and at what rate. */
    final ColumnField brought = fields.plane("1/s");

    final ColumnField rate = fields.plane("1/s");

    SpiralFlow(FlowState state, ColumnField ratio) {
        super(state);
        this.ratio = ratio;
    }

    List<Field> exchanged() {
        return layers.depthAveraged ? List.of(deflection) : List.of();
    }

    void advance(Tile tile) {
        for (Direction along : Direction.HORIZONTAL) {
            SpiralFlowKernels.follow(this, tile.everywhere.ownColumns, along);
            SpiralFlowKernels.carry(this, tile.everywhere.ownColumns, along);
        }
        SpiralFlowKernels.relax(this, tile.everywhere.ownColumns);
    }

    private float centred(Cell at, Direction component) {
        ColumnField mean = velocity.mean.along(component);
        return 0.5f * (mean.at(at) + mean.at(at.previous(component)));
    }

    private float open(Cell face, Direction normal, Cell beside) {
        return geometry.depth(face, normal) > 0 ? geometry.fluid.at(beside) : 0;
    }

    @Kernel
    void follow(Cell at, @Horizontal Direction along) {
        Direction across = along.across();
        Cell before = at.previous(along);
        Cell after = at.next(along);
        float behind = open(before, along, before);
        float ahead = open(at, along, after);
        float u = centred(at, along);
        float v = centred(at, across);
        float perSize = 1 / metrics.size(at, along);
        float du =
                velocity.mean.along(along).at(at) - velocity.mean.along(along).at(before);
        float dv = (behind * (v - centred(before, across)) + ahead * (centred(after, across) - v))
                / max(1, behind + ahead);
        turning.add(at, (along == X ? u : -u) * (u * dv - v * du) * perSize);
    }

    @Kernel
    void carry(Cell at, @Horizontal Direction along) {
        Cell before = at.previous(along);
        Cell after = at.next(along);
        float u = centred(at, along);
        float perSize = 1 / metrics.size(at, along);
        float frictionVelocity = sqrt(square(u) + square(centred(at, along.across()))) / ratio.at(at);
        float mixing = DISPERSION * frictionVelocity * max(0, geometry.depth(at)) * perSize;
        float fromBehind = open(before, along, before) * (max(0, u) + mixing) * perSize;
        float fromAhead = open(at, along, after) * (max(0, -u) + mixing) * perSize;
        rate.add(at, fromBehind + fromAhead);
        brought.add(at, fromBehind * deflection.at(before) + fromAhead * deflection.at(after));
    }

    @Kernel
    void relax(Cell at) {
        float depth = max(0, geometry.depth(at)) * geometry.fluid.at(at);
        float speed = sqrt(square(centred(at, X)) + square(centred(at, Y))) + 1e-6f;
        float friction = min(0.4f, 1 / (KAPPA * ratio.at(at)));
        float steady = 2 / (KAPPA * KAPPA) * (1 - friction) * depth * turning.at(at) / (speed * speed * speed);
        float adapting = speed * (2 * KAPPA * KAPPA) * friction / ((1 - 2 * friction) * depth + Geometry.FILM);
        float gained = brought.at(at) + adapting * max(-1, min(1, steady));
        float value = (deflection.at(at) + step.dt() * gained) / (1 + step.dt() * (rate.at(at) + adapting));
        deflection.set(at, depth > 0 && abs(value) > 1e-9f ? value : 0);
    }
}
