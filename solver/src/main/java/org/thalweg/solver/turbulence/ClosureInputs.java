package org.thalweg.solver.turbulence;

import org.thalweg.solver.boundary.BedFriction;
import org.thalweg.solver.field.CellField;
import org.thalweg.solver.field.Fields;
import org.thalweg.solver.field.Location;
import org.thalweg.solver.geometry.Canopy;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.MomentumTerms;

/** What a closure is handed, and the eddy viscosity that it sets. */
public record ClosureInputs(
        Fields fields,
        FlowState state,
        StrainRate strain,
        BedFriction friction,
        Canopy canopy,
        MomentumTerms terms,
        CellField viscosity) {
    public ClosureInputs(
            Fields fields,
            FlowState state,
            StrainRate strain,
            BedFriction friction,
            Canopy canopy,
            MomentumTerms terms) {
        this(
                fields,
                state,
                strain,
                friction,
                canopy,
                terms,
                fields.at(Location.CENTRE, "m2/s")
                        .withHalo()
                        .storedAs("VISCOSITY")
                        .perCell());
    }
}
