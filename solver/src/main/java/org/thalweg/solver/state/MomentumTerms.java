package org.thalweg.solver.state;

import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Components;
import org.thalweg.solver.field.Fields;
import org.thalweg.solver.field.LayerBuffer;
import org.thalweg.solver.field.Location;

/**
 * The terms of du/dt = source - drag u + vertical diffusion, for one component in one layer.
 *
 * @param source for the middle of the step, so it depends on the velocity through {@link FlowState#midStep}
 * @param columnSource the part of it that is the same in all layers, which {@link Force#prepare} may add to
 * @param drag taken implicitly, so it may be as great as it likes
 * @param viscosity molecular plus eddy, between a node and the one above
 * @param conductance the stress between those two for a unit difference of velocity
 */
public record MomentumTerms(
        LayerBuffer source,
        Components<ColumnField> columnSource,
        LayerBuffer drag,
        LayerBuffer viscosity,
        LayerBuffer conductance) {
    static MomentumTerms declare(Fields fields) {
        return new MomentumTerms(
                fields.at(Location.COMPONENT_FACE, "m/s2").layerBuffer(),
                fields.unclearedFacePlanes("m/s2"),
                fields.at(Location.COMPONENT_FACE, "1/s").layerBuffer(),
                fields.at(Location.EDGE, "m2/s").layerBuffer(),
                fields.at(Location.EDGE, "m/s").layerBuffer());
    }
}
