package org.thalweg.solver.model;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.thalweg.solver.Layout;
import org.thalweg.solver.boundary.OpenBoundaries;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.model.InitialCondition.Nodes;
import org.thalweg.solver.parallel.Link;
import org.thalweg.solver.result.Readings;
import org.thalweg.solver.setup.Forces;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Inlet;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupBuilder;
import org.thalweg.solver.setup.SetupException;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Table;
import org.thalweg.solver.setup.WaterSource;
import org.thalweg.solver.state.FlowState;

/**
 * The automatic start: the same case, depth-averaged, run at its first discharges until what leaves matches what enters.
 * Where the channel is many cells wide, a grid of half as many supplies the first guess.
 */
final class SpinUp {
    /** A coarser grid is used while every inflow has more faces than this, and the terrain more columns. */
    private static final int WIDE = 16;

    private static final int LARGE = 4000;

    /** Steady means that, over a stretch of steps, the storage changes by less than this share of the inflow. */
    private static final double STEADY = 0.005;

    private static final int STRETCH = 100;
    private static final int MOST_STRETCHES = 1000;

    private SpinUp() {}

    /** The steady water of a setup with inflows and outflows. {@code progress} is told the seconds simulated. */
    static Start.Water of(Setup setup, Nodes nodes, int threads, DoubleConsumer progress) {
        Grid grid = setup.grid();
        Setup flat = steady(setup, new Grid(grid.x(), grid.y(), Layers.single()), raster -> raster);
        Domain domain = new Domain(flat);
        double fed = flat.inflows().stream()
                        .mapToDouble(inflow -> inflow.discharge().at(0))
                        .sum()
                + flat.sources().stream()
                        .mapToDouble(source -> Math.max(0, source.discharge().at(0)))
                        .sum();
        Start.Water guess = guess(flat, domain, fed, threads, progress);
        if (fed <= 0 || flat.outflows().isEmpty()) {
            return guess;
        }
        try (RunningSimulation flow = RunningSimulation.start(
                domain,
                new InitialCondition(domain, guess, Nodes.CENTRES),
                Link.ALONE,
                new Layout(Layout.tileFor(grid, threads), threads))) {
            Readings last = flow.readings();
            for (int stretch = 0, calm = 0; stretch < MOST_STRETCHES && calm < 2; stretch++) {
                for (int step = 0; step < STRETCH; step++) {
                    flow.step(Double.POSITIVE_INFINITY);
                }
                Readings now = flow.readings();
                double stored = Math.abs(now.volume() - last.volume()) / (now.time() - last.time());
                calm = stored < STEADY * fed ? calm + 1 : 0;
                last = now;
                progress.accept(now.time());
            }
            return water(flow, domain, nodes);
        }
    }

    private static Start.Water guess(Setup flat, Domain domain, double fed, int threads, DoubleConsumer progress) {
        Grid grid = flat.grid();
        boolean wide = domain.boundaries.stream().allMatch(faces -> faces.size() > WIDE);
        if (wide && grid.x().cells() * (long) grid.y().cells() > LARGE && fed > 0) {
            GridHalving halving = new GridHalving(grid);
            try {
                Start.Water coarse =
                        of(steady(flat, halving.coarse(), halving::coarsen), Nodes.CENTRES, threads, progress);
                return new Start.Water(
                        inFront(domain, halving.refine(coarse.level())),
                        halving.refine(coarse.u()),
                        halving.refine(coarse.v()));
            } catch (SetupException tooCoarse) {
                // The boundaries do not fit the coarser grid, so this one starts from still water.
            }
        }
        return pool(domain, fed);
    }

    /** A coarser grid's boundaries lie a little apart from these, and what it holds behind them would stay as a puddle. */
    private static Raster inFront(Domain domain, Raster level) {
        int nx = domain.setup.grid().x().cells();
        double[] values = new double[nx * domain.setup.grid().y().cells()];
        Arrays.setAll(
                values,
                n -> domain.isBehind(n % nx + domain.padX, n / nx + domain.padY)
                        ? Double.NaN
                        : level.at(n % nx, n / nx));
        return new Raster.Values(nx, values);
    }

    /** Still water at the outflows' level, as far as it reaches from them. */
    private static Start.Water pool(Domain domain, double fed) {
        Grid grid = domain.setup.grid();
        int nx = grid.x().cells();
        double[] levels = new double[nx * grid.y().cells()];
        Arrays.fill(levels, Double.NaN);
        OpenBoundaries boundaries = new OpenBoundaries(domain);
        for (int boundary = domain.setup.inflows().size(); boundary < boundaries.count(); boundary++) {
            double level = boundaries.steadyLevel(
                    boundary, fed / domain.setup.outflows().size());
            ArrayDeque<int[]> front = new ArrayDeque<>();
            domain.boundaries.get(boundary).forEach(face -> front.add(new int[] {face.innerI(), face.innerJ()}));
            while (!front.isEmpty()) {
                int[] at = front.remove();
                int i = at[0] - domain.padX;
                int j = at[1] - domain.padY;
                boolean inside = i >= 0 && i < nx && j >= 0 && j < grid.y().cells() && domain.isFluid(at[0], at[1]);
                if (inside && Double.isNaN(levels[j * nx + i]) && domain.bed(at[0], at[1]) < level) {
                    levels[j * nx + i] = level + domain.stack.datum;
                    for (int sign = -1; sign <= 1; sign += 2) {
                        front.add(new int[] {at[0] + sign, at[1]});
                        front.add(new int[] {at[0], at[1] + sign});
                    }
                }
            }
        }
        return new Start.Water(new Raster.Values(nx, levels), new Raster.Constant(0), new Raster.Constant(0));
    }

    /** The setup on another grid, with its boundaries held as they are at time zero. */
    private static Setup steady(Setup setup, Grid grid, Function<Raster, Raster> resample) {
        Physics physics = setup.physics();
        Roughness bed = setup.bedRoughness();
        Roughness walls = setup.wallRoughness();
        SetupBuilder builder = Setup.on(grid, resample.apply(setup.bed()))
                .bedRoughness(new Roughness(bed.law(), resample.apply(bed.value())))
                .wallRoughness(new Roughness(walls.law(), resample.apply(walls.value())))
                .physics(new Physics(
                        Physics.Turbulence.LES,
                        physics.viscosity(),
                        physics.slopeX(),
                        physics.slopeY(),
                        physics.latitude()))
                .start(new Start(null, 0, 0));
        Forces.Vegetation plants = setup.forces().vegetation();
        if (plants != null) {
            Forces.Vegetation moved = new Forces.Vegetation(
                    resample.apply(plants.height()), resample.apply(plants.density()), plants.dragCoefficient());
            builder.forces(new Forces(Table.constant(0), Table.constant(0), 0, 0, 0, moved));
        }
        for (Inflow inflow : setup.inflows()) {
            Inlet inlet = inflow.inlet();
            builder.add(new Inflow(
                    inflow.name(),
                    inflow.line(),
                    Table.constant(inflow.discharge().at(0)),
                    new Inlet(
                            0,
                            Inlet.Eddies.NONE,
                            0,
                            inlet.opening(),
                            null,
                            List.of(),
                            inlet.depth(),
                            inlet.direction())));
        }
        for (WaterSource source : setup.sources()) {
            builder.add(new WaterSource(
                    source.name(),
                    source.points(),
                    Table.constant(source.discharge().at(0)),
                    List.of()));
        }
        builder.rain(Table.constant(setup.rain().at(0)));
        for (Outflow outflow : setup.outflows()) {
            builder.add(new Outflow(
                    outflow.name(), outflow.line(), outflow.control().atStart()));
        }
        return builder.build();
    }

    /** Only the faces' own velocities keep the discharge where the depth changes, so that the start launches no waves there. */
    private static Start.Water water(RunningSimulation flow, Domain domain, Nodes nodes) {
        int nx = domain.setup.grid().x().cells();
        double[][] values = new double[3][nx * domain.setup.grid().y().cells()];
        Arrays.stream(values).forEach(plane -> Arrays.fill(plane, Double.NaN));
        FlowState state = flow.model.state;
        for (Tile tile : flow.model.tiles.tiles()) {
            for (int p : tile.columns(0)) {
                int i = tile.i0 + tile.localI(p);
                int j = tile.j0 + tile.localJ(p);
                Cell at = new Cell(tile, p, 0);
                if (domain.isFluid(i, j) && flow.model.centres.isWet(at)) {
                    int n = (j - domain.padY) * nx + i - domain.padX;
                    values[0][n] = flow.model.centres.level(at);
                    for (Direction normal : Direction.HORIZONTAL) {
                        values[1 + normal.ordinal()][n] = nodes == Nodes.FACES
                                ? state.velocity.mean.along(normal).at(at)
                                : flow.model.centres.mean(at, normal);
                    }
                }
            }
        }
        return new Start.Water(
                new Raster.Values(nx, values[0]), new Raster.Values(nx, values[1]), new Raster.Values(nx, values[2]));
    }
}
