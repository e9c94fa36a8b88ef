package org.thalweg.cases.flows;

import java.util.Locale;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Physics.Turbulence;

/** A closure, and whether it runs in layers. */
record Model(Turbulence closure, boolean layered) {
    static final Model LES = new Model(Turbulence.LES, true);
    static final Model FLAT = new Model(Turbulence.LES, false);
    static final Model HLES = new Model(Turbulence.HLES, false);
    static final Model SDS = new Model(Turbulence.SDS, false);
    static final Model K_EPSILON = new Model(Turbulence.K_EPSILON, true);

    String name() {
        return closure.name().toLowerCase(Locale.ROOT).replace('_', '-') + (layered ? "" : " 2D");
    }

    Layers layers(double thickness) {
        return layered ? Layers.uniform(thickness) : Layers.single();
    }

    /** Water on a slope along x. */
    Physics physics(double slope) {
        return new Physics(closure, Physics.DEFAULT.viscosity(), slope, 0);
    }
}
