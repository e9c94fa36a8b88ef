package org.thalweg.solver.setup;

/**
 * The fluid and what drives it.
 *
 * @param viscosity kinematic, m2/s
 * @param slopeX tilts gravity: a positive slope drives the water towards +x
 * @param slopeY the same towards +y
 */
public record Physics(Turbulence turbulence, double viscosity, double slopeX, double slopeY) {
    /** m/s2. */
    public static final double GRAVITY = 9.81;

    /** kg/m3. */
    public static final double DENSITY = 1000;

    public static final Physics DEFAULT = new Physics(Turbulence.LES, 1e-6, 0, 0);

    /** The closures. A case file spells them in lower case, with hyphens. */
    public enum Turbulence {
        LES,
        SMAGORINSKY,
        HLES,
        SDS,
        K_EPSILON,
        NONE
    }
}
