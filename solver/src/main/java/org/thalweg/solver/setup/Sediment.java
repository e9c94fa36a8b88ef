package org.thalweg.solver.setup;

import org.jspecify.annotations.Nullable;

/**
 * One size of sand or gravel, and how its bed moves.
 *
 * @param thickness what can erode under the first bed, m. It is zero where the bed is fixed, and {@link #DEEP} for no floor
 * @param feed kg/s that the inflows bring together, against simulated seconds; null for what the flow there can carry
 * @param acceleration the seconds of the bed's change in each second of flow; zero holds the bed
 * @param start the simulated second until which the bed is held
 * @param suspended whether grains may go into suspension
 */
public record Sediment(
        Grains grains,
        BedLoad bedLoad,
        boolean suspended,
        Raster thickness,
        @Nullable Table feed,
        double acceleration,
        double start) {
    /** m. */
    public static final double DEEP = 1e4;

    /** The law of the bed load. A case file spells them in lower case, with hyphens. */
    public enum BedLoad {
        VAN_RIJN,
        MEYER_PETER_MUELLER,
        NONE;

        /** Van Rijn fitted his to sand, and Meyer-Peter and Mueller theirs to gravel too. */
        public static BedLoad forSize(double d50) {
            return d50 <= 0.002 ? VAN_RIJN : MEYER_PETER_MUELLER;
        }
    }

    /** A deep bed with the defaults. */
    public static Sediment of(Grains grains) {
        return new Sediment(grains, BedLoad.forSize(grains.d50()), true, new Raster.Constant(DEEP), null, 1, 0);
    }

    public Sediment withLoads(BedLoad law, boolean suspends) {
        return new Sediment(grains, law, suspends, thickness, feed, acceleration, start);
    }

    public Sediment withThickness(Raster metres) {
        return new Sediment(grains, bedLoad, suspended, metres, feed, acceleration, start);
    }

    public Sediment withFeed(@Nullable Table rate) {
        return new Sediment(grains, bedLoad, suspended, thickness, rate, acceleration, start);
    }

    public Sediment accelerated(double factor, double from) {
        return new Sediment(grains, bedLoad, suspended, thickness, feed, factor, from);
    }

    /** The seconds for which the bed has changed by a simulated second. */
    public double bedTime(double time) {
        return acceleration * Math.max(0, time - start);
    }
}
