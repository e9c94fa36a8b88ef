package org.thalweg.solver.forcing;

import java.util.ArrayList;
import java.util.List;
import org.thalweg.solver.boundary.BedFriction;
import org.thalweg.solver.geometry.Canopy;
import org.thalweg.solver.setup.Forces;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.Force;

/** The forces that a case has switched on. */
public final class ForceRegistry {
    private ForceRegistry() {}

    public static List<Force> of(FlowState state, BedFriction friction, Canopy canopy) {
        Forces wanted = state.setup.forces();
        List<Force> forces = new ArrayList<>();
        if (wanted.vegetation() != null) {
            forces.add(new VegetationDrag(state, canopy));
        }
        if (Wind.blows(wanted)) {
            forces.add(new Wind(state, friction));
        }
        if (wanted.surfaceTension() > 0) {
            forces.add(new SurfaceTension(state));
        }
        if (state.equationOfState.varies()) {
            forces.add(new Buoyancy(state));
        }
        if (state.setup.physics().latitude() != 0) {
            forces.add(new Coriolis(state));
        }
        return forces;
    }
}
