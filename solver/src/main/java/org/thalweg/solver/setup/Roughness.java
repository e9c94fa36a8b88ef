package org.thalweg.solver.setup;

/** How a bed or a wall resists the flow. {@code value} is finite wherever the bed is. */
public record Roughness(Law law, Raster value) {
    public static final Roughness SLIP = new Roughness(Law.SLIP, new Raster.Constant(0));
    public static final Roughness SMOOTH = sand(0);

    /** What the value means. */
    public enum Law {
        /** No friction. */
        SLIP,
        /** Manning's n, s/m^(1/3), above zero. */
        MANNING,
        /** Nikuradse's sand roughness, m; zero is smooth. */
        SAND
    }

    public static Roughness manning(double n) {
        return new Roughness(Law.MANNING, new Raster.Constant(n));
    }

    public static Roughness sand(double ks) {
        return new Roughness(Law.SAND, new Raster.Constant(ks));
    }
}
