package org.thalweg.solver.forcing;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Z;

import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.field.Kernel.Horizontal;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.Force;
import org.thalweg.solver.state.ModelPart;

/** The Coriolis force on an f-plane: du/dt = f v and dv/dt = -f u, with f = 2 Omega sin(latitude). */
final class Coriolis extends ModelPart implements Force {
    /** The Earth's rotation, rad/s. */
    private static final double OMEGA = 7.292115e-5;

    final float f =
            (float) (2 * OMEGA * StrictMath.sin(Math.toRadians(setup.physics().latitude())));

    Coriolis(FlowState state) {
        super(state);
    }

    @Override
    public void add(Tile tile, int layer, Direction component) {
        if (component != Z) {
            CoriolisKernels.deflect(this, tile.wet.own, layer, component);
        }
    }

    @Kernel
    void deflect(Cell at, @Horizontal Direction component) {
        terms.source().add(at, (component == X ? f : -f) * state.midStep.atFace(at, component, component.across()));
    }
}
