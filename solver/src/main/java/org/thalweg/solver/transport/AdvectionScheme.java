package org.thalweg.solver.transport;

import static org.thalweg.solver.numerics.Arithmetic.abs;
import static org.thalweg.solver.numerics.Arithmetic.max;

import org.thalweg.solver.setup.Numerics;

/**
 * The value that a flow carries through a face. With differences d-, d and d+ before, across and beyond the face, it is the mean
 * of the two nodes, less {@code fourthOrder} (d+ - d-), plus {@code damping} (d+ - 2 d + d-) in the direction of the flow.
 *
 * @param lead the steps for which the last step's change is carried along before it is extrapolated. Five sixths makes a passing
 *     pattern third order in time, but damps it, so the central scheme has none
 * @param upwinding how far that leans upstream: as much as lets the scheme bear the longest step
 */
public record AdvectionScheme(float fourthOrder, float damping, float lead, float upwinding) {
    public static AdvectionScheme of(Numerics.Advection scheme) {
        return switch (scheme) {
            case CENTRAL -> new AdvectionScheme(0, 0, 0, 0);
            case UPWIND -> new AdvectionScheme(1f / 12, 1f / 12, 5f / 6, 0.85f);
            case KAWAMURA_KUWAHARA -> new AdvectionScheme(1f / 12, 1f / 4, 5f / 6, 1.5f);
        };
    }

    /** What a discharge carries beyond the mean of the two nodes. It is given twice, as the sum of those at the face's ends. */
    public float excess(float twiceDischarge, float before, float across, float beyond) {
        return abs(twiceDischarge) * (0.5f * damping * ((beyond - across) - (across - before)))
                - twiceDischarge * (0.5f * fourthOrder * (beyond - before));
    }

    /** Twice what carrying a field so many cells along one direction adds to it, from its differences on both sides. */
    public float twiceCarried(float cells, float before, float beyond) {
        return abs(cells) * upwinding * (beyond - before) - cells * (beyond + before);
    }

    /** The sum of those, halved, and cut down where the cells of all directions add up to more than one. */
    public static float carried(float twice, float cells) {
        return 0.5f * twice / max(1, cells);
    }
}
