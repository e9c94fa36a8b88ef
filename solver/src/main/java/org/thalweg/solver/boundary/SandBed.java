package org.thalweg.solver.boundary;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;
import static org.thalweg.solver.grid.Lanes.F;

import org.thalweg.solver.grid.Elementary;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Walk;

/** {@link WallLaw#sand} for the layer on the bed at all faces of one family. Dry lanes compute values that nobody keeps. */
final class SandBed {
    private final Tile tile;
    private final Walk walk;
    private final Side side;
    private final float[] bottom;
    private final float[] top;

    /** The viscous law's u+, the viscous roughness length for each unit of u+, m, and the logarithm of the last pass. */
    private final float[] viscous;

    private final float[] smooth;
    private final float[] logarithm;

    /** The layer ends at the elevation {@code top}. */
    SandBed(Tile tile, Scratch scratch, Side side, float[] top) {
        this.tile = tile;
        this.side = side;
        this.top = top;
        walk = tile.wide;
        bottom = tile.floats(side.bottom());
        viscous = scratch.plane(tile);
        smooth = scratch.plane(tile);
        logarithm = scratch.plane(tile);
    }

    /** Iterates from the layer's velocities through these faces and through those of the other family, m/s. */
    void solve(float viscosity, float[] along, float[] other) {
        int step = tile.step(side);
        int across = tile.step(side.other());
        float least = Math.max(viscosity, WallLaw.LEAST_VISCOSITY);
        for (int m = 0; m < walk.wetStarts; m++) {
            int p = walk.wetStart[m];
            var cross = fromArray(F, other, p)
                    .add(fromArray(F, other, p + step))
                    .add(fromArray(F, other, p - across))
                    .add(fromArray(F, other, p + step - across))
                    .mul(0.25f);
            var own = fromArray(F, along, p);
            var speed = own.mul(own).add(cross.mul(cross)).sqrt().add(1e-12f);
            var thickness = fromArray(F, top, p).sub(fromArray(F, bottom, p));
            var reynolds = speed.mul(0.5f).mul(thickness).div(least);
            var turbulent = broadcast(F, WallLaw.TRANSITION).blend(reynolds, reynolds.compare(GT, WallLaw.TRANSITION));
            thickness.div(turbulent.mul(16)).intoArray(smooth, p);
            reynolds.sqrt().intoArray(viscous, p);
        }
        for (int pass = 0; pass < WallLaw.PASSES; pass++) {
            refine(pass == 0 ? WallLaw.USUAL : 1);
        }
    }

    /** One pass, from the last one's u+ where that is above {@code least}. Before the first it is zero. */
    private void refine(float least) {
        float[] sand = tile.floats(Field.ROUGHNESS);
        int step = tile.step(side);
        for (int m = 0; m < walk.wetStarts; m++) {
            int p = walk.wetStart[m];
            var ratio = fromArray(F, logarithm, p).mul(1 / WallLaw.KAPPA);
            ratio = broadcast(F, least).blend(ratio, ratio.compare(GT, least));
            var length = fromArray(F, sand, p)
                    .add(fromArray(F, sand, p + step))
                    .mul(0.5f)
                    .mul(1f / 30)
                    .add(fromArray(F, smooth, p).mul(ratio));
            fromArray(F, top, p)
                    .sub(fromArray(F, bottom, p))
                    .div(length.mul((float) Math.E))
                    .intoArray(logarithm, p);
        }
        Elementary.logs(walk, logarithm);
    }

    /** Writes the u+ of the layer, and of its part below {@code blockTop}, wherever {@code ofLayer} is above zero. */
    void write(float[] blockTop, float[] ofLayer, float[] ofBlock) {
        float[] share = smooth;
        for (int m = 0; m < walk.wetStarts; m++) {
            int p = walk.wetStart[m];
            var ratio = fromArray(F, logarithm, p).mul(1 / WallLaw.KAPPA);
            ratio = broadcast(F, 1).blend(ratio, ratio.compare(GT, 1));
            var laminar = fromArray(F, viscous, p);
            var old = fromArray(F, ofLayer, p);
            old.blend(laminar.blend(ratio, ratio.compare(LT, laminar)), old.compare(GT, 0))
                    .intoArray(ofLayer, p);
            var bed = fromArray(F, bottom, p);
            var part =
                    fromArray(F, blockTop, p).sub(bed).div(fromArray(F, top, p).sub(bed));
            part.intoArray(share, p);
            part.intoArray(logarithm, p);
        }
        Elementary.logs(walk, logarithm);
        for (int m = 0; m < walk.wetStarts; m++) {
            int p = walk.wetStart[m];
            var ratio = fromArray(F, ofLayer, p);
            var lower = fromArray(F, logarithm, p).mul(1 / WallLaw.KAPPA).add(ratio);
            var linear = fromArray(F, share, p).mul(ratio);
            fromArray(F, ofBlock, p)
                    .blend(linear.blend(lower, lower.compare(GT, linear)), ratio.compare(GT, 0))
                    .intoArray(ofBlock, p);
        }
    }
}
