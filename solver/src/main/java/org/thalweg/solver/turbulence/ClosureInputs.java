package org.thalweg.solver.turbulence;

import org.thalweg.solver.boundary.BedFriction;
import org.thalweg.solver.geometry.Canopy;
import org.thalweg.solver.state.FlowState;

/** What a closure is handed. */
public record ClosureInputs(FlowState state, StrainRate strain, BedFriction friction, Canopy canopy) {}
