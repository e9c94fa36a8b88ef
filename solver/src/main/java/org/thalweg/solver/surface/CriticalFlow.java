package org.thalweg.solver.surface;

import static org.thalweg.solver.numerics.Arithmetic.HUGE;
import static org.thalweg.solver.numerics.Arithmetic.TINY;
import static org.thalweg.solver.numerics.Arithmetic.abs;
import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.min;
import static org.thalweg.solver.numerics.Arithmetic.sqrt;
import static org.thalweg.solver.numerics.Arithmetic.square;
import static org.thalweg.solver.setup.Physics.G;

import org.thalweg.solver.geometry.Relief;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.ModelPart;

/**
 * No section passes more than the critical discharge of the head before it. Flow that the grid resolves keeps to that by itself. On
 * a crest of a cell or two, or narrower, the surface has no room to draw down, and so the face's level is lowered to where it does.
 */
final class CriticalFlow extends ModelPart {
    /** q over the root of g E^3. */
    static final float CRITICAL = (float) Math.sqrt(8.0 / 27);

    final Relief relief = geometry.relief;

    CriticalFlow(FlowState state) {
        super(state);
    }

    private float mean(Cell at, Direction normal) {
        return velocity.mean.along(normal).at(at);
    }

    /** The speed at which water enters a column along a direction, m/s. */
    private float entering(Cell at, Direction along) {
        return max(0, max(mean(at.previous(along), along), -mean(at, along)));
    }

    /** The greatest depth that a face may have at its velocity, m. */
    float mostDepth(Cell at, Direction normal) {
        Cell next = at.next(normal);
        boolean forward = mean(at, normal) > 0;
        float speed = abs(mean(at, normal));
        float approach = max(0, forward ? mean(at.previous(normal), normal) : -mean(next, normal));
        float across = forward ? entering(at, normal.across()) : entering(next, normal.across());
        float level = forward ? geometry.surface.at(at) : geometry.surface.at(next);
        float upstream = forward ? geometry.surface.at(at.previous(normal)) : geometry.surface.at(next.next(normal));
        float head = max(TINY, level - geometry.sill.along(normal).at(at));
        float brought =
                (approach > 0 ? max(0, upstream - level) : 0) + (square(approach) + square(across)) * (0.5f / G);
        // What runs along the foot of a high crest does not drive the water over it.
        float step = forward
                ? relief.stepUp.along(normal).at(at)
                : relief.stepDown.along(normal).at(at);
        float crest = min(1, step / head);
        float energy = head + (1 - crest) * brought;
        float length = 1 + crest * (relief.crestShare.along(normal).at(at) - 1);
        // Layers on cells shorter than the head resolve the curved flow, which can pass more.
        float resolved = at.isDepthAveraged() ? 1 : 1 + square(square(head * metrics.perGap(at, normal)));
        return speed > 0 ? CRITICAL * length * resolved * energy * sqrt(G * energy) / speed : HUGE;
    }
}
