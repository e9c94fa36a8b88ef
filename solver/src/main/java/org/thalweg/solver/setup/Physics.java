package org.thalweg.solver.setup;

/**
 * The fluid and what drives it.
 *
 * @param viscosity kinematic, m2/s
 * @param slopeX tilts gravity: a positive slope drives the water towards +x
 * @param slopeY the same towards +y
 * @param latitude degrees north, for the Coriolis force; zero for none
 */
public record Physics(Turbulence turbulence, double viscosity, double slopeX, double slopeY, double latitude) {
    /** m/s2. */
    public static final double GRAVITY = 9.81;

    /** The same for kernels, which work in floats. */
    public static final float G = (float) GRAVITY;

    /** kg/m3. */
    public static final double DENSITY = 1000;

    public static final Physics DEFAULT = new Physics(Turbulence.LES, 1e-6, 0, 0);

    public Physics(Turbulence turbulence, double viscosity, double slopeX, double slopeY) {
        this(turbulence, viscosity, slopeX, slopeY, 0);
    }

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
