package org.thalweg.solver.setup;

/**
 * What a bed is made of.
 *
 * @param d50 the median size, m, and {@code d90} that which nine tenths are finer than
 * @param density kg/m3
 * @param porosity of the bed
 * @param repose the steepest slope that stands, degrees
 * @param settling the fall velocity of the suspended grains, m/s; zero to find it from their size
 */
public record Grains(double d50, double d90, double density, double porosity, double repose, double settling) {
    /** The size of the suspended grains over the bed's median (van Rijn 1984). */
    private static final double SUSPENDED_SIZE = 0.8;

    /** Fairly uniform quartz. */
    public static Grains quartz(double d50) {
        return new Grains(d50, 1.5 * d50, 2650, 0.4, 32, 0);
    }

    /** The sand roughness of a flat bed of them, m (Soulsby 1997). */
    public double roughness() {
        return 2.5 * d50;
    }

    /** The most that the grains themselves account for, m (van Rijn 1984). Any more is that of ripples and dunes. */
    public double skinRoughness() {
        return 3 * d90;
    }

    /** Gravity less buoyancy, over the water's density, m/s2. */
    public double reducedGravity() {
        return Physics.GRAVITY * (density / Physics.DENSITY - 1);
    }

    /** D*. Water without viscosity counts as water at 20 degrees. */
    public double dimensionlessSize(double viscosity) {
        double nu = viscosity > 0 ? viscosity : Physics.DEFAULT.viscosity();
        return d50 * StrictMath.cbrt(reducedGravity() / (nu * nu));
    }

    /** Shields' curve, as van Rijn (1984) fitted it. */
    public double criticalShields(double viscosity) {
        double size = Math.max(1, dimensionlessSize(viscosity));
        if (size <= 10) {
            return size <= 4 ? 0.24 / size : 0.14 * StrictMath.pow(size, -0.64);
        }
        return size <= 20 ? 0.04 * StrictMath.pow(size, -0.1) : Math.min(0.055, 0.013 * StrictMath.pow(size, 0.29));
    }

    /** The given one, or Soulsby's (1997), m/s. */
    public double fallVelocity(double viscosity) {
        if (settling > 0) {
            return settling;
        }
        double nu = viscosity > 0 ? viscosity : Physics.DEFAULT.viscosity();
        double size = SUSPENDED_SIZE * dimensionlessSize(nu);
        return nu / (SUSPENDED_SIZE * d50) * (Math.sqrt(10.36 * 10.36 + 1.049 * size * size * size) - 10.36);
    }
}
