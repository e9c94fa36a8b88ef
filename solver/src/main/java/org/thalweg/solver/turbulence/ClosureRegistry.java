package org.thalweg.solver.turbulence;

/** The closure for each name. */
public final class ClosureRegistry {
    private ClosureRegistry() {}

    public static Closure of(ClosureInputs inputs) {
        return switch (inputs.state().setup.physics().turbulence()) {
            case LES -> new BlendedLes(inputs);
            case SMAGORINSKY -> new Smagorinsky(inputs);
            case HLES -> new Hles(inputs);
            case SDS -> new Sds(inputs);
            case K_EPSILON -> new KEpsilon(inputs);
            case NONE -> new Closure(inputs);
        };
    }
}
