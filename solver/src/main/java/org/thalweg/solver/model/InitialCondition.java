package org.thalweg.solver.model;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.numerics.Arithmetic.HUGE;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.thalweg.solver.boundary.OpenBoundaries;
import org.thalweg.solver.boundary.SourceColumns;
import org.thalweg.solver.boundary.WallLaw;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.LayerStack;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Tiling;
import org.thalweg.solver.model.Beginning.Nodes;
import org.thalweg.solver.numerics.Elementary;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Bounds;
import org.thalweg.solver.setup.Box;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupException;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Survey;
import org.thalweg.solver.state.FlowState;

/** The water of time zero: levels, and velocities with a log profile and seeded noise. */
final class InitialCondition {
    /** What a tile costs whatever its water, in wet cells, until {@link Tile#work} can tell. */
    private static final int LAYERED_TILE = 5000;

    private static final int FLAT_TILE = 400;

    /** The noise is alike over blocks of this share of the depth, since finer noise dies before it can grow. */
    private static final float EDDY = 0.25f;

    private static final int NEARBY = 8;

    private final Domain domain;
    private final Start.Water water;
    private final Nodes nodes;

    InitialCondition(Domain domain, Start.Water water, Nodes nodes) {
        this.domain = domain;
        this.water = water;
        this.nodes = nodes;
    }

    private double level(int i, int j) {
        double level = domain.sample(water.level(), i, j) - domain.stack.datum;
        return !Double.isNaN(level) && level > domain.lowest(i, j) ? level : dry(i, j);
    }

    private double dry(int i, int j) {
        return domain.hasRelief ? -HUGE : domain.bed(i, j);
    }

    /** The wet cells of every tile, plus one; zero for a tile that is not needed yet. */
    long[] loads(Tiling tiling) {
        long[] loads = new long[tiling.count()];
        SourceColumns sources = new SourceColumns(domain);
        Set<Box> fed = new HashSet<>();
        sources.all().forEach(at -> fed.add(Box.pageAt(at.i(), at.j())));
        domain.boundaries.stream()
                .flatMap(List::stream)
                .forEach(face -> new Box(face.i(), face.j(), face.i() + 2, face.j() + 2)
                        .pages()
                        .forEach(fed::add));
        Survey survey = domain.setup.survey();
        Set<Box> patched = survey == null ? Set.of() : survey.patchedPages(domain.setup.grid());
        Box.of(tiling.nx(), tiling.ny())
                .parts()
                .filter(part -> domain.setup.hasRain()
                        || fed.contains(Box.pageAt(part.west(), part.south()))
                        || mayBeWet(part, patched))
                .forEach(part -> part.forEach((i, j) -> {
                    if (domain.bed(i, j) < Geometry.SOLID
                            && (level(i, j) > dry(i, j) || domain.ghost(i, j) != null || sources.reaches(i, j))) {
                        count(tiling, loads, i, j);
                    }
                }));
        Arrays.setAll(loads, t -> loads[t] == 0 ? 0 : loads[t] + (tiling.depthAveraged() ? FLAT_TILE : LAYERED_TILE));
        return loads;
    }

    /** A column may take its level from one nearby. Its pixels' slopes reach below the lowest of them by less than their range. */
    private boolean mayBeWet(Box part, Set<Box> patched) {
        Setup setup = domain.setup;
        Box columns = part.grown(NEARBY).within(Box.of(setup.grid()));
        Bounds levels = water.level().bounds(columns);
        if (levels.isEmpty() || columns.pages().anyMatch(patched::contains)) {
            return !levels.isEmpty();
        }
        Survey survey = setup.survey();
        Bounds ground = survey == null ? setup.bed().bounds(columns) : survey.pixelBounds(setup.grid(), columns);
        return !ground.isEmpty() && levels.greatest() >= 2 * ground.least() - ground.greatest();
    }

    private void count(Tiling tiling, long[] loads, int i, int j) {
        double bed = domain.bed(i, j);
        int tile = tiling.tileAt(i, j);
        int top = domain.stack.layerAt((float) Math.max(bed, level(i, j)), 0);
        if (top >= LayerStack.MOST - 8) {
            throw new SetupException(
                    "grid",
                    0,
                    "the water spans more than " + LayerStack.MOST + " layers. Raise dz, or check the level.");
        }
        loads[tile] = Math.max(1, loads[tile]) + top - domain.stack.layerAt((float) bed, 0) + 1;
        int margin = ActiveTiles.MARGIN;
        if (tiling.tileAt(i - margin, j - margin) != tile || tiling.tileAt(i + margin, j + margin) != tile) {
            ActiveTiles.near(domain, tiling, i, j, other -> loads[other] = Math.max(1, loads[other]));
        }
    }

    void levels(Tile tile, FlowState state) {
        for (int p : tile.columns(Tile.HALO)) {
            double level = level(tile.i0 + tile.localI(p), tile.j0 + tile.localJ(p));
            state.level.values(tile)[p] = level;
        }
    }

    /** Tells the boundaries the levels beside them. */
    void gauge(OpenBoundaries boundaries) {
        for (int boundary = 0; boundary < boundaries.count(); boundary++) {
            int i = boundaries.deepest(boundary).innerI();
            int j = boundaries.deepest(boundary).innerJ();
            boundaries.innerLevel[boundary] = Math.max(level(i, j), domain.lowest(i, j));
        }
    }

    void velocities(Tile tile, FlowState state) {
        for (Direction normal : Direction.HORIZONTAL) {
            for (int p : tile.columns(0)) {
                if (state.geometry.depth(new Cell(tile, p, 0), normal) > 0) {
                    face(tile, state, normal, p);
                }
            }
        }
    }

    /** The mean of a raster's values on both sides of a face, or the one that there is. */
    private float atFace(Raster raster, int i, int j, Direction normal) {
        double low = domain.sample(raster, i, j);
        double high = normal == Direction.X ? domain.sample(raster, i + 1, j) : domain.sample(raster, i, j + 1);
        double mean = Double.isNaN(low) ? high : Double.isNaN(high) ? low : 0.5 * (low + high);
        return Double.isNaN(mean) ? 0 : (float) mean;
    }

    private void face(Tile tile, FlowState state, Direction normal, int p) {
        int i = tile.i0 + tile.localI(p);
        int j = tile.j0 + tile.localJ(p);
        Raster through = normal == Direction.X ? water.u() : water.v();
        double given = nodes == Nodes.FACES ? domain.sample(through, i, j) : Double.NaN;
        float mean = Double.isNaN(given) ? atFace(through, i, j, normal) : (float) given;
        float speed = Elementary.hypot(atFace(water.u(), i, j, normal), atFace(water.v(), i, j, normal));
        Geometry geometry = state.geometry;
        Cell at = new Cell(tile, p, 0);
        float bottom = geometry.sill.along(normal).at(at);
        float depth = geometry.depth(at, normal);
        float open = geometry.openDepth(at, normal);
        // The automatic start's faces are open over their whole depth.
        mean *= nodes == Nodes.FACES ? depth / open : 1;
        Setup setup = domain.setup;
        float ratio = WallLaw.ofDepth(
                setup.bedRoughness().law(),
                (float) domain.sample(setup.bedRoughness().value(), i, j),
                depth,
                speed + 1e-12f,
                (float) setup.physics().viscosity());
        float[] wet = geometry.heights.along(normal).values(tile);
        float[] velocity = state.velocity.components.along(normal).values(tile);
        int cellsX = Math.max(1, Math.round(EDDY * depth / geometry.metrics.size(at, X)));
        int cellsY = Math.max(1, Math.round(EDDY * depth / geometry.metrics.size(at, Y)));
        float sum = 0;
        for (int k = tile.wetFrom[p]; k < tile.wetTo[p]; k++) {
            int n = tile.cell(p, k);
            float low = Math.max(0, domain.stack.plane[k] - bottom);
            long block = 2L * (int) (low / (EDDY * depth)) + normal.ordinal();
            float noise = normal == X
                    ? noise(setup.grid().x(), i, cellsX, j / cellsY, block)
                    : noise(setup.grid().y(), j, cellsY, i / cellsX, block);
            float value = mean * WallLaw.profile(low, low + wet[n], depth, ratio);
            velocity[n] = wet[n] > 0 ? value + (float) setup.start().noise() * speed * noise : 0;
            sum += velocity[n] * wet[n];
        }
        // In 3D the noise leaves the discharge alone, or it would start waves.
        for (int k = tile.wetFrom[p]; k < tile.wetTo[p] && !domain.stack.depthAveraged; k++) {
            int n = tile.cell(p, k);
            velocity[n] += wet[n] > 0 ? mean - sum / open : 0;
        }
    }

    /** Along its own axis a component's noise is interpolated between blocks. A jump there would drive a sheet of water upwards. */
    private float noise(Axis axis, int cell, int cellsInBlock, int across, long up) {
        int first = cell - cell % cellsInBlock;
        int next = axis.periodic() ? Math.min(first + cellsInBlock, axis.cells()) : first + cellsInBlock;
        long seed = domain.setup.start().seed();
        float from = Elementary.noise(seed, first, across, up);
        float to = Elementary.noise(seed, axis.periodic() ? next % axis.cells() : next, across, up);
        return from + (to - from) * (cell - first) / (next - first);
    }
}
