package org.thalweg.solver.run;

import org.thalweg.solver.boundary.Gates;
import org.thalweg.solver.boundary.WallLaw;
import org.thalweg.solver.domain.Domain;
import org.thalweg.solver.grid.Elementary;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Stack;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Tiling;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupException;
import org.thalweg.solver.setup.Start;

/** The water of time zero: levels, and velocities with a log profile and seeded noise. */
final class Filling {
    /** The noise is alike over blocks of this share of the depth, since finer noise dies before it can grow. */
    private static final float EDDY = 0.25f;

    private final Domain domain;
    private final Start.Water water;

    Filling(Domain domain, Start.Water water) {
        this.domain = domain;
        this.water = water;
    }

    private double level(int i, int j) {
        double bed = domain.bed(i, j);
        double level = domain.sample(water.level(), i, j) - domain.stack.datum;
        return level > bed ? level : bed;
    }

    /** The wet cells of every tile, plus one; zero for a tile that is not needed yet. */
    long[] loads(Tiling tiling) {
        long[] loads = new long[tiling.count()];
        Stack stack = domain.stack;
        for (int j = 0; j < tiling.ny(); j++) {
            for (int i = 0; i < tiling.nx(); i++) {
                double bed = domain.bed(i, j);
                if (bed < Tile.SOLID && (level(i, j) > bed || domain.ghost(i, j) != null)) {
                    int tile = tiling.tileAt(i, j);
                    int top = stack.layerAt((float) level(i, j), 0);
                    if (top >= Stack.MOST - 8) {
                        throw new SetupException(
                                "grid",
                                0,
                                "the water spans more than " + Stack.MOST + " layers. Raise dz, or check the level.");
                    }
                    loads[tile] = Math.max(1, loads[tile]) + top - stack.layerAt((float) bed, 0) + 1;
                    int margin = Territory.MARGIN;
                    if (tiling.tileAt(i - margin, j - margin) != tile
                            || tiling.tileAt(i + margin, j + margin) != tile) {
                        Territory.near(domain, tiling, i, j, other -> loads[other] = Math.max(1, loads[other]));
                    }
                }
            }
        }
        return loads;
    }

    void levels(Tile tile) {
        for (int p = 0; p < tile.plane; p++) {
            if (tile.within(p, Tile.HALO)) {
                double level = level(tile.i0 + tile.localI(p), tile.j0 + tile.localJ(p));
                tile.doubles(Field.LEVEL)[p] = level;
                tile.doubles(Field.LEVEL_BEFORE)[p] = level;
            }
        }
    }

    /** Tells the boundaries the levels beside them. */
    void gauge(Gates gates) {
        for (int gate = 0; gate < gates.count(); gate++) {
            gates.innerLevel[gate] =
                    level(gates.deepest(gate).innerI(), gates.deepest(gate).innerJ());
        }
    }

    void velocities(Tile tile) {
        for (Side side : Side.BOTH) {
            for (int p = 0; p < tile.plane; p++) {
                if (tile.within(p, 0) && tile.floats(side.top())[p] > tile.floats(side.bottom())[p]) {
                    face(tile, side, p);
                }
            }
        }
    }

    /** The mean of a raster's values on both sides of a face, or the one that there is. */
    private float atFace(Raster raster, int i, int j, Side side) {
        double low = domain.sample(raster, i, j);
        double high = side == Side.X ? domain.sample(raster, i + 1, j) : domain.sample(raster, i, j + 1);
        double mean = Double.isNaN(low) ? high : Double.isNaN(high) ? low : 0.5 * (low + high);
        return Double.isNaN(mean) ? 0 : (float) mean;
    }

    private void face(Tile tile, Side side, int p) {
        int i = tile.i0 + tile.localI(p);
        int j = tile.j0 + tile.localJ(p);
        float mean = atFace(side == Side.X ? water.u() : water.v(), i, j, side);
        float speed = Elementary.hypot(atFace(water.u(), i, j, side), atFace(water.v(), i, j, side));
        float bottom = tile.floats(side.bottom())[p];
        float depth = tile.floats(side.top())[p] - bottom;
        Setup setup = domain.setup;
        float ratio = WallLaw.ofDepth(
                setup.bedRoughness().law(), tile.floats(Field.ROUGHNESS)[p], depth, speed + 1e-12f, (float)
                        setup.physics().viscosity());
        float[] wet = tile.floats(side.wet());
        float[] velocity = tile.floats(side.velocity());
        int blockI = i / Math.max(1, Math.round(EDDY * depth / tile.floats(Field.DX)[p]));
        int blockJ = j / Math.max(1, Math.round(EDDY * depth / tile.floats(Field.DY)[p]));
        float sum = 0;
        for (int k = tile.wetFrom[p]; k < tile.wetTo[p]; k++) {
            int n = tile.cell(p, k);
            float low = Math.max(0, domain.stack.plane[k] - bottom);
            long block = 2L * (int) (low / (EDDY * depth)) + side.ordinal();
            float noise = Elementary.noise(setup.start().seed(), blockI, blockJ, block);
            float value = mean * WallLaw.profile(low, low + wet[n], depth, ratio);
            velocity[n] = wet[n] > 0 ? value + (float) setup.start().noise() * speed * noise : 0;
            sum += velocity[n] * wet[n];
        }
        // In 3D the noise leaves the discharge alone, or it would start waves.
        for (int k = tile.wetFrom[p]; k < tile.wetTo[p] && !domain.stack.single; k++) {
            int n = tile.cell(p, k);
            velocity[n] += wet[n] > 0 ? mean - sum / depth : 0;
        }
    }
}
