package org.thalweg.solver.momentum;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.square;

import org.thalweg.solver.boundary.Stairs;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.field.LayerBuffer;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.state.FaceVelocity;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.ModelPart;

/**
 * Horizontal advection of the water's speed, but not of its direction, beside {@link Stairs}. The velocity head is carried upwind
 * and conserved, so the speed keeps to Bernoulli's law, and weaving round the steps of a wall costs nothing.
 */
final class VelocityHead extends ModelPart {
    final Stairs stairs;
    final FaceVelocity flow = state.midStep;
    final LayerBuffer speedSquared = fields.atCentres("m2/s2").layerBuffer();
    final LayerBuffer gain = fields.atCentres("m5/s3").layerBuffer();

    VelocityHead(FlowState state, Stairs stairs) {
        super(state);
        this.stairs = stairs;
    }

    void update(Tile tile, int layer) {
        if (!stairs.beside(tile).isEmpty(layer)) {
            VelocityHeadKernels.findSpeed(this, tile.wet.all, layer);
            speedSquared.clearOutside(tile.wet.all, layer);
            VelocityHeadKernels.findGain(this, tile.wet.ring, layer);
        }
    }

    /** A cell's squared horizontal speed, from its open faces. */
    @Kernel
    void findSpeed(Cell at) {
        speedSquared.set(at, componentSquared(at, X) + componentSquared(at, Y));
    }

    private float componentSquared(Cell at, Direction c) {
        float sum = square(flow.at(at.previous(c), c)) + square(flow.at(at, c));
        return geometry.isJoined(at.previous(c), c, c) ? 0.5f * sum : sum;
    }

    boolean applies(Cell at, Direction c) {
        return max(stairs.crest.at(at), stairs.crest.at(at.next(c))) > layers.floor(at) && geometry.fluid.at(at) > 0;
    }

    /** Over density, m4/s2. */
    float force(Cell at, Direction c) {
        float both = speedSquared.at(at) + speedSquared.at(at.next(c));
        return both > 0 ? 0.5f * flow.at(at, c) * (gain.at(at) + gain.at(at.next(c))) / both : 0;
    }

    @Kernel
    void findGain(Cell at) {
        gain.set(at, gainAlong(at, X) + gainAlong(at, Y));
    }

    /** What the water that enters a cell along a direction adds to its squared speed, m5/s3. */
    private float gainAlong(Cell at, Direction d) {
        return max(0, flow.discharge(at.previous(d), d)) * (speedSquared.at(at.previous(d)) - speedSquared.at(at))
                + max(0, -flow.discharge(at, d)) * (speedSquared.at(at.next(d)) - speedSquared.at(at));
    }
}
