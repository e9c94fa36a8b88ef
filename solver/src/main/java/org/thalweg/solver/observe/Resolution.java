package org.thalweg.solver.observe;

import java.util.List;
import org.thalweg.solver.closure.Closure;
import org.thalweg.solver.domain.Domain;
import org.thalweg.solver.exchange.Tally;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Physics;

/** Weighs the turbulent energy that the averages show against an estimate of what the closure stands for. */
public final class Resolution {
    /** The depth mean of k over u*^2 in uniform flow (Nezu and Nakagawa 1993). */
    private static final double UNIFORM = 2.07;

    /** Yoshizawa's constant, in nu = C D sqrt(k). */
    private static final double YOSHIZAWA = 0.094;

    private Resolution() {}

    /** Adds the resolved energy to sum 0 and the modelled to sum 1, over the cells that are wet. */
    public static void take(Tile tile, Domain domain, Tally tally) {
        Centres centres = new Centres(tile, domain.stack);
        boolean parabola = domain.setup.physics().turbulence() == Physics.Turbulence.LES;
        for (int p = 0; p < tile.plane; p++) {
            if (!tile.within(p, 0) || !centres.isWet(p)) {
                continue;
            }
            double share = parabola ? Closure.unresolved(centres.depth(p), tile.floats(Field.AREA)[p]) : 0;
            double resolved = 0;
            double modelled = 0;
            for (int k = centres.lowest(p); k <= Math.min(centres.highest(p), tile.wetTo[p] - 1); k++) {
                double twice = 0;
                for (Quantity variance : List.of(Quantity.UU, Quantity.VV, Quantity.WW)) {
                    twice += Averages.of(variance, tile, domain.stack, p, tile.cell(p, k));
                }
                if (!Double.isNaN(twice)) {
                    double speed = centres.scalar(Field.VISCOSITY, p, k) / YOSHIZAWA;
                    resolved += twice / 2;
                    modelled += Math.max(
                            speed * speed / (tile.floats(Field.AREA_POWER)[p] * domain.stack.power[k]),
                            share * UNIFORM * centres.bedStress(p) / Physics.DENSITY);
                }
            }
            tally.add(0, resolved);
            tally.add(1, modelled);
        }
    }
}
