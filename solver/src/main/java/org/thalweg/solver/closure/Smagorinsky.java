package org.thalweg.solver.closure;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.grid.Lanes.ZERO;

import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Walk;
import org.thalweg.solver.momentum.Motion;

/**
 * The plain model of Smagorinsky (1963), as in KULES: nu = (Cs D)^2 |S|, where D is the cube root of a cell's volume, or
 * in depth-averaged flow the square root of its area.
 */
final class Smagorinsky implements Closure {
    static final float CONSTANT = 0.13f;

    @Override
    public void viscosity(Motion motion, Scratch scratch) {
        Tile tile = motion.tile;
        Walk walk = tile.wide;
        float[] nu = tile.floats(Field.VISCOSITY);
        float[] size = tile.floats(motion.stack.single ? Field.AREA : Field.AREA_POWER);
        float[] wet = motion.wet[2];
        motion.strainSquared(nu);
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            var square =
                    fromArray(F, size, walk.column[m]).mul(CONSTANT * CONSTANT * motion.stack.power[walk.layer[m]]);
            ZERO.blend(
                            fromArray(F, nu, n).sqrt().mul(square),
                            fromArray(F, wet, n).compare(GT, 0))
                    .intoArray(nu, n);
        }
    }
}
