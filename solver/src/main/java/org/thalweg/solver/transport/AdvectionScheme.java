package org.thalweg.solver.transport;

import static org.thalweg.solver.numerics.Arithmetic.abs;

import org.thalweg.solver.setup.Numerics;

/**
 * The value that a flow carries through a face. With differences d-, d and d+ before, across and beyond the face, it is the mean
 * of the two nodes, less {@code fourthOrder} (d+ - d-), plus {@code damping} (d+ - 2 d + d-) in the direction of the flow.
 */
public record AdvectionScheme(float fourthOrder, float damping) {
    public static AdvectionScheme of(Numerics.Advection scheme) {
        return switch (scheme) {
            case CENTRAL -> new AdvectionScheme(0, 0);
            case UPWIND -> new AdvectionScheme(1f / 12, 1f / 12);
            case KAWAMURA_KUWAHARA -> new AdvectionScheme(1f / 12, 1f / 4);
        };
    }

    /** What a discharge carries beyond the mean of the two nodes. It is given twice, as the sum of those at the face's ends. */
    public float excess(float twiceDischarge, float before, float across, float beyond) {
        return abs(twiceDischarge) * (0.5f * damping * ((beyond - across) - (across - before)))
                - twiceDischarge * (0.5f * fourthOrder * (beyond - before));
    }
}
