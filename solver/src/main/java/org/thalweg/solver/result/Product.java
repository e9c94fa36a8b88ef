package org.thalweg.solver.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Setup;

/** The kinds of field that a run can be asked for. */
public enum Product {
    /** {@link Quantity#MAPS} now. */
    MAPS,
    /** {@link Quantity#VOLUME} now. */
    VOLUME,
    /** {@link Quantity#MEAN} since averaging began. */
    MEAN;

    /** The quantities that the product has under a setup. The concentration comes once for each tracer. */
    public List<Quantity> quantities(Setup setup) {
        return switch (this) {
            case MAPS ->
                setup.sediment() == null
                        ? Quantity.MAPS
                        : Stream.concat(Quantity.MAPS.stream(), Quantity.SEDIMENT_MAPS.stream())
                                .toList();
            case VOLUME -> volume(setup);
            case MEAN ->
                setup.isLargeEddySimulation()
                        ? Stream.concat(Quantity.MEAN.stream(), Stream.of(Quantity.RESOLVED_SHARE))
                                .toList()
                        : Quantity.MEAN;
        };
    }

    private static List<Quantity> volume(Setup setup) {
        List<Quantity> all = new ArrayList<>(Quantity.VOLUME);
        all.addAll(Collections.nCopies(setup.tracers().size(), Quantity.CONCENTRATION));
        if (setup.sediment() != null) {
            all.add(Quantity.SEDIMENT_CONCENTRATION);
        }
        Physics.Turbulence closure = setup.physics().turbulence();
        if (closure == Physics.Turbulence.SDS) {
            all.add(Quantity.K);
        } else if (closure == Physics.Turbulence.K_EPSILON
                || (closure == Physics.Turbulence.HLES && !setup.grid().layers().depthAveraged())) {
            all.addAll(EnumSet.range(Quantity.K, Quantity.MODEL_VW));
        }
        return all;
    }
}
