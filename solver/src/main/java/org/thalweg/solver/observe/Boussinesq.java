package org.thalweg.solver.observe;

import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Stack;
import org.thalweg.solver.grid.Tile;

/** The Reynolds stresses that an eddy viscosity stands for: 2 k / 3 on the diagonal, less nu (du_i/dx_j + du_j/dx_i). */
final class Boussinesq {
    private Boussinesq() {}

    static double modelled(Centres centres, Tile tile, Stack stack, int p, int k, int one, int other) {
        double strain =
                gradient(centres, tile, stack, p, k, one, other) + gradient(centres, tile, stack, p, k, other, one);
        double normal = one == other ? 2 * centres.scalar(Field.K, p, k) / 3 : 0;
        return normal - centres.scalar(Field.VISCOSITY, p, k) * strain;
    }

    /** Central where both neighbours are wet, one-sided where one is. */
    private static double gradient(
            Centres centres, Tile tile, Stack stack, int p, int k, int component, int direction) {
        double change = 0;
        double distance = 0;
        for (int sign = -1; sign <= 1; sign += 2) {
            int q = direction == 2 ? p : p + sign * tile.step(Side.BOTH.get(direction));
            int layer = direction == 2 ? k + sign : k;
            if (centres.isWet(q) && layer >= centres.lowest(q) && layer <= centres.highest(q)) {
                change += sign * (velocity(centres, q, layer, component) - velocity(centres, p, k, component));
                distance += 1
                        / (direction == 2
                                ? stack.perGap[Math.min(k, layer)]
                                : tile.floats(Side.BOTH.get(direction).perGap())[Math.min(p, q)]);
            }
        }
        return distance > 0 ? change / distance : 0;
    }

    private static double velocity(Centres centres, int p, int k, int component) {
        return component == 2 ? centres.vertical(p, k) : centres.horizontal(Side.BOTH.get(component), p, k);
    }
}
