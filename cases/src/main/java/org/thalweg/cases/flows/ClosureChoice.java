package org.thalweg.cases.flows;

import java.util.Locale;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Physics.Turbulence;

/** A closure, and whether it runs in layers. */
record ClosureChoice(Turbulence closure, boolean layered) {
    static final ClosureChoice LES = new ClosureChoice(Turbulence.LES, true);
    static final ClosureChoice FLAT = new ClosureChoice(Turbulence.LES, false);
    static final ClosureChoice HLES = new ClosureChoice(Turbulence.HLES, false);
    static final ClosureChoice SDS = new ClosureChoice(Turbulence.SDS, false);
    static final ClosureChoice K_EPSILON = new ClosureChoice(Turbulence.K_EPSILON, true);

    String name() {
        return word() + (layered ? "" : " 2D");
    }

    /** The closure as a case file spells it. */
    String word() {
        return closure.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A case in one layer has the name of the one in several, with this after it. */
    String suffix() {
        return layered ? "" : "-flat";
    }

    Layers layers(double thickness) {
        return layered ? Layers.uniform(thickness) : Layers.single();
    }

    /** Water on a slope along x. */
    Physics physics(double slope) {
        return new Physics(closure, Physics.DEFAULT.viscosity(), slope, 0);
    }
}
