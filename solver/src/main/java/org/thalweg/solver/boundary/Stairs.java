package org.thalweg.solver.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.thalweg.solver.domain.Domain;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.setup.Grid;

/**
 * Advection beside a wall that runs askew to the grid.
 *
 * <p>The water must weave round each step, and the flux form turns that weaving into a drag which the real wall does not
 * have. So within two cells of a step one cell high, horizontal advection takes the form -grad(K) + u x omega, with no
 * vorticity on the wall. Flow without vorticity then keeps its head exactly (Adcroft and Marshall 1998). A corner of
 * something larger is no step, and sheds its wake as usual.
 */
public final class Stairs {
    private static final int RANGE = 2;

    private record Face(int column, float crest) {}

    private final Tile tile;
    private final Domain domain;
    private final List<List<Face>> faces = List.of(new ArrayList<>(), new ArrayList<>());

    public Stairs(Tile tile, Domain domain) {
        this.tile = tile;
        this.domain = domain;
        float[] crests = new float[tile.planeLength()];
        Arrays.fill(crests, Float.NEGATIVE_INFINITY);
        for (int j = -RANGE; j <= tile.ny + RANGE; j++) {
            for (int i = -RANGE; i <= tile.nx + RANGE; i++) {
                float crest = stepAt(tile.i0 + i, tile.j0 + j);
                for (int y = Math.max(0, j - RANGE); y <= Math.min(tile.ny, j + RANGE) && crest > -Tile.SOLID; y++) {
                    for (int x = Math.max(0, i - RANGE); x <= Math.min(tile.nx, i + RANGE); x++) {
                        crests[tile.column(x, y)] = Math.max(crests[tile.column(x, y)], crest);
                    }
                }
            }
        }
        for (Side side : Side.BOTH) {
            for (int p = 0; p < tile.plane; p++) {
                float crest = Math.max(crests[p], crests[p + tile.step(side)]);
                if (tile.within(p, 0) && crest > -Tile.SOLID && tile.floats(Field.FLUID)[p] > 0) {
                    faces.get(side.ordinal()).add(new Face(p, crest));
                }
            }
        }
    }

    /** The top of the step in whose corner a column lies, or minus infinity. */
    private float stepAt(int i, int j) {
        if (!domain.isFluid(i, j)) {
            return Float.NEGATIVE_INFINITY;
        }
        Grid grid = domain.setup.grid();
        double size = Math.max(grid.x().width(i - domain.padX), grid.y().width(j - domain.padY));
        double cliff = domain.bed(i, j) + Walls.CLIFF * size;
        for (int corner = 0; corner < 4; corner++) {
            int x = 2 * (corner % 2) - 1;
            int y = 2 * (corner / 2) - 1;
            double crest = Math.min(domain.bed(i + x, j), domain.bed(i, j + y));
            if (crest > cliff && Math.min(domain.bed(i + x, j - y), domain.bed(i - x, j + y)) <= cliff) {
                return (float) crest;
            }
        }
        return Float.NEGATIVE_INFINITY;
    }

    /** Replaces the force of horizontal advection on u or v, m4/s2, given the area that the node's inertia has. */
    public void advect(Side side, float[][] velocity, float[] area, float[] force) {
        List<Face> list = faces.get(side.ordinal());
        float[] u = velocity[side.ordinal()];
        float[] v = velocity[side.other().ordinal()];
        float[] wetU = tile.floats(side.wet());
        float[] wetV = tile.floats(side.other().wet());
        float[] perAlong = tile.floats(side.perGap());
        float[] perAcross = tile.floats(side.other().perGap());
        int along = tile.step(side);
        int across = tile.step(side.other());
        for (int f = 0; f < list.size(); f++) {
            int p = list.get(f).column();
            for (int k = tile.wetFrom[p];
                    k < tile.wetTo[p] && domain.stack.plane[k] < list.get(f).crest();
                    k++) {
                int n = tile.cell(p, k);
                if (wetU[n] > 0) {
                    float here = energy(u, wetU, n, along) + energy(v, wetV, n, across);
                    float next = energy(u, wetU, n + along, along) + energy(v, wetV, n + along, across);
                    float cross = 0.25f * (v[n] + v[n + along] + v[n - across] + v[n + along - across]);
                    int up = cross > 0 ? -across : 0;
                    int e = n + up;
                    float vorticity = wetU[e] * wetU[e + across] > 0 && wetV[e] * wetV[e + along] > 0
                            ? (v[e + along] - v[e]) * perAlong[p] - (u[e + across] - u[e]) * perAcross[p + up]
                            : 0;
                    force[n] = ((here - next) * perAlong[p] + cross * vorticity) * wetU[n] * area[p];
                }
            }
        }
    }

    /** One component's kinetic energy in a cell, from those of its two faces that are wet. */
    private static float energy(float[] velocity, float[] wet, int n, int step) {
        float sum = velocity[n] * velocity[n] + velocity[n - step] * velocity[n - step];
        return wet[n] * wet[n - step] > 0 ? 0.25f * sum : 0.5f * sum;
    }
}
