package org.thalweg.solver.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.thalweg.solver.Layout;
import org.thalweg.solver.boundary.SourceColumns;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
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
import org.thalweg.solver.setup.Survey;
import org.thalweg.solver.setup.Table;
import org.thalweg.solver.setup.WaterSource;

/**
 * The automatic start: the same case, depth-averaged, run at its first discharges until its levels have settled.
 * Where the channel is many cells wide, a grid of half as many supplies the first guess.
 */
final class SpinUp {
    /** A coarser grid is used while every inflow has more faces than this, and the terrain more columns. */
    private static final int WIDE = 16;

    private static final int LARGE = 4000;

    /** In steps: between two samples of the depths, the shortest stretch that they are averaged over, and the most in all. */
    private static final int SAMPLE = 10;

    private static final int STRETCH = 50;
    private static final int MOST_STEPS = 100_000;

    /** @param unsteadyAfter the simulated seconds after which it gave up; zero if it did not */
    record Outcome(Start.Water water, double unsteadyAfter) {}

    private final RunningSimulation flow;
    private final Domain domain;
    private final int nx;
    private final double[] areas;
    private final Steadiness steadiness;

    /** The greatest rate at which the volume changed in the last stretch, m3/s. */
    private double swing;

    private SpinUp(RunningSimulation flow, Domain domain, double fed) {
        this.flow = flow;
        this.domain = domain;
        Grid grid = domain.setup.grid();
        nx = grid.x().cells();
        areas = new double[nx * grid.y().cells()];
        Arrays.setAll(areas, n -> grid.x().width(n % nx) * grid.y().width(n / nx));
        steadiness = new Steadiness(areas, fed);
    }

    /** The steady water of a setup. {@code progress} is told the seconds simulated. */
    static Outcome of(Setup setup, Nodes nodes, int threads, DoubleConsumer progress) {
        Grid grid = setup.grid();
        Setup flat = steady(setup, new Grid(grid.x(), grid.y(), Layers.single()), raster -> raster)
                .survey(setup.survey())
                .build();
        Domain domain = new Domain(flat);
        double fed = flat.inflows().stream()
                        .mapToDouble(inflow -> inflow.discharge().at(0))
                        .sum()
                + flat.sources().stream()
                        .mapToDouble(source -> Math.max(0, source.discharge().at(0)))
                        .sum();
        if (fed <= 0 || flat.outflows().isEmpty()) {
            return new Outcome(still(FirstGuess.pool(domain, 0)), 0);
        }
        double rain = flat.rain().at(0) * new SourceColumns(domain).rainedArea();
        try (RunningSimulation flow = RunningSimulation.start(
                domain,
                new InitialCondition(domain, guess(domain, fed, threads, progress), Nodes.CENTRES),
                Link.ALONE,
                new Layout(Layout.tileFor(grid, threads), threads))) {
            return new SpinUp(flow, domain, fed + rain).settle(nodes, progress);
        }
    }

    /** The stretches grow with the run, so that slow changes stand out from ever better means. */
    private Outcome settle(Nodes nodes, DoubleConsumer progress) {
        int samples = 0;
        while (!steadiness.isSteady()) {
            if (flow.steps() >= MOST_STEPS) {
                return new Outcome(water(nodes, 0), flow.time());
            }
            samples = (int) Math.max(STRETCH, flow.steps() / 8) / SAMPLE;
            runStretch(samples, progress);
        }
        // What still sloshes is left out by a mean.
        return new Outcome(water(nodes, steadiness.isSlight(swing) ? 0 : 3 * samples), 0);
    }

    private void runStretch(int samples, DoubleConsumer progress) {
        float[] depths = new float[areas.length];
        double middle = 0;
        swing = 0;
        for (int sample = 0; sample < samples; sample++) {
            Readings last = flow.readings();
            runSample();
            swing = Math.max(swing, Math.abs(flow.readings().volume() - last.volume()) / (flow.time() - last.time()));
            eachWetColumn((at, n) -> depths[n] += (float) flow.model.state.depth(at) / samples);
            middle += flow.time() / samples;
            progress.accept(flow.time());
        }
        steadiness.add(middle, depths);
    }

    private void runSample() {
        for (int step = 0; step < SAMPLE; step++) {
            flow.step(Double.POSITIVE_INFINITY);
        }
    }

    /** Visits each with its number in the grid. */
    private void eachWetColumn(ObjIntConsumer<Cell> visitor) {
        flow.model.tiles.each(tile -> {
            for (int p : tile.columns(0)) {
                Cell at = new Cell(tile, p, 0);
                if (flow.model.state.geometry.fluid.at(at) > 0 && flow.model.centres.isWet(at)) {
                    visitor.accept(
                            at, (tile.j0 + tile.localJ(p) - domain.padY) * nx + tile.i0 + tile.localI(p) - domain.padX);
                }
            }
        });
    }

    private static Start.Water still(Raster level) {
        return new Start.Water(level, new Raster.Constant(0), new Raster.Constant(0));
    }

    private static Start.Water guess(Domain domain, double fed, int threads, DoubleConsumer progress) {
        Grid grid = domain.setup.grid();
        boolean wide = domain.boundaries.stream().allMatch(faces -> faces.size() > WIDE);
        if (wide && grid.x().cells() * (long) grid.y().cells() > LARGE) {
            GridHalving halving = new GridHalving(grid);
            try {
                Setup halved =
                        steady(domain.setup, halving.coarse(), halving::coarsen).build();
                if (domain.hasRelief) {
                    // With this grid for its survey, the coarser one has nearly the same levels.
                    Survey survey = new Survey(grid, domain.setup.bed(), List.of(), halved.bed());
                    halved = halved.toBuilder()
                            .terrain(halved.grid(), survey.bed(halved.grid()))
                            .survey(survey)
                            .build();
                }
                Start.Water coarse =
                        of(halved, Nodes.CENTRES, threads, progress).water();
                return new Start.Water(
                        FirstGuess.joined(domain, halving.refine(coarse.level())),
                        halving.refine(coarse.u()),
                        halving.refine(coarse.v()));
            } catch (SetupException tooCoarse) {
                // The boundaries do not fit the coarser grid, so this one starts from still water.
            }
        }
        return still(FirstGuess.pool(domain, fed));
    }

    /** The setup on another grid, with its boundaries held as they are at time zero. */
    private static SetupBuilder steady(Setup setup, Grid grid, Function<Raster, Raster> resample) {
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
        return builder;
    }

    /**
     * The present water, or its mean with so many further samples. Only the faces' own velocities keep the discharge where the
     * depth changes, so that the start launches no waves there.
     */
    private Start.Water water(Nodes nodes, int samples) {
        double[][] sums = new double[3][areas.length];
        double[] wet = new double[areas.length];
        for (int sample = 0; sample <= samples; sample++) {
            if (sample > 0) {
                runSample();
            }
            // Hann's window leaves next to nothing of a wave, whatever its period. Its weights sum to one.
            double weight = samples == 0 ? 1 : (1 - StrictMath.cos(2 * Math.PI * sample / samples)) / samples;
            eachWetColumn((at, n) -> {
                wet[n] += weight;
                sums[0][n] += weight * flow.model.centres.level(at);
                for (Direction normal : Direction.HORIZONTAL) {
                    sums[1 + normal.ordinal()][n] += weight
                            * (nodes == Nodes.FACES
                                    ? flow.model
                                            .state
                                            .velocity
                                            .mean
                                            .along(normal)
                                            .at(at)
                                    : flow.model.centres.mean(at, normal));
                }
            });
        }
        for (double[] sum : sums) {
            Arrays.setAll(sum, n -> wet[n] > 0.5 ? sum[n] / wet[n] : Double.NaN);
        }
        return new Start.Water(
                new Raster.Values(nx, sums[0]), new Raster.Values(nx, sums[1]), new Raster.Values(nx, sums[2]));
    }
}
