package org.thalweg.solver.result;

import java.util.List;
import org.thalweg.solver.setup.Setup;

/** The kinds of field that a run can be asked for. */
public enum Product {
    /** {@link Quantity#MAPS} now. */
    MAPS,
    /** {@link Quantity#VOLUME} now. */
    VOLUME,
    /** {@link Quantity#MEAN} since averaging began. */
    MEAN;

    /** The quantities that the product has under a setup. */
    public List<Quantity> quantities(Setup setup) {
        return switch (this) {
            case MAPS -> Quantity.MAPS;
            case VOLUME -> Quantity.VOLUME;
            case MEAN -> Quantity.MEAN;
        };
    }
}
