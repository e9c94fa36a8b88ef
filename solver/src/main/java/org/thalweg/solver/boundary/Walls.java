package org.thalweg.solver.boundary;

import java.util.ArrayList;
import java.util.List;
import org.thalweg.solver.domain.Domain;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Roughness;

/**
 * The upright walls of one tile: solid columns, and steps in the bed too steep to be a slope.
 *
 * <p>Advection and diffusion do not see dry neighbours, so a bank that runs askew to the grid adds no drag by its
 * steps. What a wall really does is added here: the wall law's friction, and the wake behind a face more than a step
 * wide, where still water is drawn in.
 */
public final class Walls {
    /** A rise of more than this many times its run is a wall. */
    public static final float CLIFF = 2;

    /**
     * A wall beside a line of velocity nodes.
     *
     * @param component 0, 1 or 2 for u, v or w
     * @param share of the node's side that the wall covers
     * @param thickness of the node, away from the wall, m
     */
    private record Patch(int column, int component, float crest, float share, float thickness, float sand) {}

    /** A face whose neighbour {@code toward} (1 or -1) along its own direction is a broad wall. */
    private record Lee(int column, Side side, int toward, float crest) {}

    private final List<Patch> patches = new ArrayList<>();
    private final List<Lee> lees = new ArrayList<>();
    private final Tile tile;
    private final Domain domain;

    public Walls(Tile tile, Domain domain) {
        this.tile = tile;
        this.domain = domain;
        for (int p = 0; p < tile.plane; p++) {
            if (tile.within(p, 0) && tile.floats(Field.BOTTOM)[p] < Tile.SOLID) {
                for (Side side : Side.BOTH) {
                    survey(p, side, 1);
                    survey(p, side, -1);
                }
            }
        }
    }

    private void survey(int p, Side side, int sign) {
        int along = tile.step(side);
        Side normal = side.other();
        Axis axis =
                normal == Side.X ? domain.setup.grid().x() : domain.setup.grid().y();
        Roughness roughness = domain.setup.wallRoughness();
        if (roughness.law() != Roughness.Law.SLIP && !(axis.periodic() && axis.cells() == 1)) {
            float value = (float) domain.sample(roughness.value(), tile.i0 + tile.localI(p), tile.j0 + tile.localJ(p));
            float sand = roughness.law() == Roughness.Law.MANNING ? WallLaw.strickler(value) : value;
            float thickness = tile.floats(normal.length())[p];
            float here = crest(p, normal, sign);
            for (float crest : new float[] {here, crest(p + along, normal, sign)}) {
                if (crest > Float.NEGATIVE_INFINITY) {
                    patches.add(new Patch(p, side.ordinal(), crest, 0.5f, thickness, sand));
                }
            }
            if (here > Float.NEGATIVE_INFINITY && !domain.stack.single) {
                patches.add(new Patch(p, 2, here, 1, thickness, sand));
            }
        }
        int beside = sign > 0 ? p + along : p;
        float[] bottom = tile.floats(Field.BOTTOM);
        float crest = crest(beside, side, sign);
        int wall = beside + sign * along;
        int across = tile.step(normal);
        crest = Math.min(crest, Math.min(bottom[wall + across], bottom[wall - across]));
        if ((crest - bottom[beside]) * tile.floats(side.perGap())[p] > CLIFF) {
            lees.add(new Lee(p, side, sign, crest));
        }
    }

    /** The top of the wall next to a column, or minus infinity. */
    private float crest(int p, Side side, int sign) {
        float[] bottom = tile.floats(Field.BOTTOM);
        int next = p + sign * tile.step(side);
        boolean cliff = (bottom[next] - bottom[p]) * tile.floats(side.perGap())[Math.min(p, next)] > CLIFF;
        return cliff && tile.floats(Field.FLUID)[p] > 0 ? bottom[next] : Float.NEGATIVE_INFINITY;
    }

    /** Adds the rates, 1/s, at which the walls slow u, v and w. */
    public void slow(float[][] sink) {
        float[][] velocity = {tile.floats(Field.U), tile.floats(Field.V), tile.floats(Field.W)};
        float[][] wet = {tile.floats(Field.X_WET), tile.floats(Field.Y_WET), tile.floats(Field.RISE)};
        float viscosity = (float) domain.setup.physics().viscosity();
        float[] z = domain.stack.plane;
        for (int w = 0; w < patches.size(); w++) {
            Patch patch = patches.get(w);
            int p = patch.column();
            int c = patch.component();
            for (int k = tile.wetFrom[p]; k < tile.wetTo[p] && z[k] < patch.crest(); k++) {
                int n = tile.cell(p, k);
                if (wet[c][n] > 0) {
                    float speed = speed(velocity, c, n);
                    float ratio = WallLaw.sand(patch.sand(), patch.thickness(), speed, viscosity);
                    float covered = covered(p, k, patch.crest()) * patch.share();
                    sink[c][n] += covered * speed / (ratio * ratio * patch.thickness());
                }
            }
        }
        for (int w = 0; w < lees.size(); w++) {
            Lee lee = lees.get(w);
            int p = lee.column();
            int c = lee.side().ordinal();
            float perGap = tile.floats(lee.side().perGap())[p];
            for (int k = tile.wetFrom[p]; k < tile.wetTo[p] && z[k] < lee.crest(); k++) {
                int n = tile.cell(p, k);
                if (wet[c][n] > 0 && wet[c][n + lee.toward() * tile.step(lee.side())] == 0) {
                    float leaving = Math.max(0, -lee.toward() * velocity[c][n]);
                    sink[c][n] += 0.5f * leaving * perGap * covered(p, k, lee.crest());
                }
            }
        }
    }

    /** The share of a column's water in a layer that lies below a crest. */
    private float covered(int p, int k, float crest) {
        float high = Math.min(domain.stack.plane[k + 1], tile.floats(Field.TOP)[p]);
        if (crest >= high) {
            return 1;
        }
        float low = Math.max(domain.stack.plane[k], tile.floats(Field.BOTTOM)[p]);
        return crest > low ? (crest - low) / (high - low) : 0;
    }

    private float speed(float[][] velocity, int component, int n) {
        int own = step(component);
        float sum = velocity[component][n] * velocity[component][n];
        for (int other = 0; other < 3; other++) {
            if (other != component) {
                float[] v = velocity[other];
                float mean = 0.25f * (v[n] + v[n + own] + v[n - step(other)] + v[n + own - step(other)]);
                sum += mean * mean;
            }
        }
        return (float) Math.sqrt(sum) + 1e-12f;
    }

    private int step(int component) {
        return component == 0 ? 1 : component == 1 ? tile.row : tile.plane;
    }
}
