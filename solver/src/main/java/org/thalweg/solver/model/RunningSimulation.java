package org.thalweg.solver.model;

import static org.thalweg.solver.grid.Lanes.LANES;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.thalweg.solver.DivergedException;
import org.thalweg.solver.Layout;
import org.thalweg.solver.Simulation;
import org.thalweg.solver.diagnostics.Blocks;
import org.thalweg.solver.diagnostics.DeckLoads;
import org.thalweg.solver.diagnostics.Extremes;
import org.thalweg.solver.diagnostics.Gauges;
import org.thalweg.solver.diagnostics.Loads;
import org.thalweg.solver.diagnostics.ProbePoints;
import org.thalweg.solver.diagnostics.ResolvedShare;
import org.thalweg.solver.diagnostics.StateDigest;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.parallel.Communicator;
import org.thalweg.solver.parallel.Link;
import org.thalweg.solver.parallel.Placement;
import org.thalweg.solver.parallel.Reduction;
import org.thalweg.solver.parallel.StepTrace;
import org.thalweg.solver.parallel.TileSet;
import org.thalweg.solver.parallel.WorkerPool;
import org.thalweg.solver.result.Block;
import org.thalweg.solver.result.Effort;
import org.thalweg.solver.result.LayerRange;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Readings;
import org.thalweg.solver.result.StructureReadings;
import org.thalweg.solver.setup.Point;

/** One node's part of a running flow. */
public final class RunningSimulation implements Simulation {
    final Model model;

    /** The simulated seconds after which the automatic start gave up; zero if it did not. */
    double unsteadyAfter;

    private final WorkerPool workers;
    private final TileSet tiles;
    private final Communicator nodes;
    private final Clock clock;
    private final Extremes extremes;
    private final Gauges gauges;
    private final ProbePoints points;
    private final Blocks blocks;

    RunningSimulation(Domain domain, Link link, Layout layout) {
        nodes = new Communicator(link);
        gauges = new Gauges(domain);
        points = new ProbePoints(domain);
        workers = new WorkerPool(layout.threads(), layout.evaluation());
        tiles = new TileSet(domain.tiling(layout.tile()), nodes, workers, layout.room());
        model = new Model(domain, tiles);
        clock = model.clock;
        extremes = model.extremes;
        blocks = new Blocks(model.centres, model.averages, model.bed);
    }

    /** Collective. */
    static RunningSimulation start(Domain domain, Beginning from, Link link, Layout layout) {
        int[] tiles = from.tiles();
        double[] shares = new double[link.size()];
        Arrays.fill(shares, 1);
        RunningSimulation flow = new RunningSimulation(domain, link, layout.withTile(from.side()));
        flow.unsteadyAfter = from.unsteadyAfter();
        try {
            flow.model.activeTiles.add(
                    tiles,
                    Placement.of(tiles, from.loads(), flow.tiles.tiling(0).across(), shares));
            flow.model.begin(new InitialCondition(domain, from.water(), from.nodes()));
            flow.clock.initialVolume = flow.readings().volume();
            return flow;
        } catch (RuntimeException failure) {
            flow.close();
            throw failure;
        }
    }

    @Override
    public double time() {
        return clock.time;
    }

    @Override
    public long steps() {
        return clock.steps;
    }

    @Override
    public double nextStep(double until) {
        return clock.towards(until, allowed());
    }

    /** Where nothing moves yet, a second at a time, so that no change at a boundary is stepped over. */
    private double allowed() {
        double allowed = model.allowedStep();
        return Double.isInfinite(allowed) ? 1 : allowed;
    }

    @Override
    public void step(double until) {
        double allowed = allowed();
        double step = clock.towards(until, allowed);
        if (!(step > 0)) {
            throw new IllegalArgumentException("the run is at " + clock.time + " s, not before " + until + " s");
        }
        boolean lands = step == until - clock.time;
        double end = lands ? until : clock.time + step;
        model.averages.weigh(clock.sample(step, end, lands));
        model.step(step, allowed, clock.isAveraging(end));
        clock.time = end;
        clock.lastStep = step;
        clock.lastAllowed = allowed;
        clock.steps++;
        clock.wetCellSteps += extremes.wetCells();
        clock.count(model.boundaries.discharge, step);
        clock.count(model.supply.external(), step);
        clock.volumeIn += model.supply.rainfall() * step;
        Point broken = extremes.brokenPlace();
        if (broken != null) {
            throw diverged(broken);
        }
    }

    private DivergedException diverged(Point place) {
        String remedy = model.state.setup.numerics().step() > 0
                ? "The fixed step is too long for the flow there: shorten it, or remove it to let the flow choose."
                : "Look at the terrain and the boundaries near that place, or lower numerics.courant.";
        return new DivergedException(String.format(
                Locale.ROOT,
                "the flow diverged at x = %.2f m, y = %.2f m after %.6g s (step %d). %s",
                place.x(),
                place.y(),
                clock.time,
                clock.steps,
                remedy));
    }

    @Override
    public Readings readings() {
        Reduction reduction = gauges.reduction();
        tiles.each(tile -> gauges.take(tile, model.centres, reduction));
        nodes.reduce(reduction);
        double[] discharges = gauges.discharges(reduction);
        int sections = model.state.setup.sections().size();
        return new Readings(
                clock.time,
                gauges.probed(reduction, 0),
                gauges.probed(reduction, 1),
                gauges.probed(reduction, 2),
                points.read(tiles, model.state),
                Arrays.copyOf(discharges, sections),
                model.boundaries.discharge.clone(),
                model.supply.discharge.clone(),
                new Loads(tiles, model.state).read(),
                new StructureReadings(
                        model.supply.conduits.discharge.clone(),
                        Arrays.copyOfRange(discharges, sections, discharges.length),
                        new DeckLoads(tiles, model.state).read()),
                model.bed.read(tiles),
                gauges.volume(reduction),
                clock.initialVolume,
                clock.volumeIn,
                clock.volumeOut);
    }

    @Override
    public String stateSha256() {
        return new StateDigest(model.state, model.fields).of(tiles);
    }

    @Override
    public Effort effort() {
        return new Effort(
                clock.wetCellSteps,
                extremes.wetCells(),
                clock.pressureCycles,
                nodes.rounds(),
                extremes.fastestRate() * clock.lastStep,
                LANES * Float.SIZE);
    }

    @Override
    public LayerRange layers(Product product) {
        Reduction reduction = new Reduction(2, 0);
        tiles.each(tile -> {
            LayerRange range = blocks.layers(tile, product);
            if (range.from() < range.to()) {
                reduction.offer(0, -range.from());
                reduction.offer(1, range.to());
            }
        });
        nodes.reduce(reduction);
        return Double.isInfinite(reduction.max(1))
                ? new LayerRange(0, 1)
                : new LayerRange((int) -reduction.max(0), (int) reduction.max(1));
    }

    @Override
    public double averagedSeconds() {
        return clock.averaged;
    }

    @Override
    public int[] tiles() {
        return tiles.inUse();
    }

    @Override
    public int owner(int tile) {
        return tiles.owner(tile);
    }

    @Override
    public List<Block> blocks(Product product, int tile) {
        return blocks.of(tiles.tile(tile), product);
    }

    @Override
    public long[] loads() {
        return ofEachTile(Tile::work);
    }

    @Override
    public long[] wetCells() {
        return ofEachTile(tile -> Arrays.stream(tile.columns(0))
                .map(p -> Math.max(0, tile.wetTo[p] - tile.wetFrom[p] - (tile.depthAveraged ? 0 : 1)))
                .sum());
    }

    private long[] ofEachTile(ToIntFunction<Tile> count) {
        ByteBuffer own = ByteBuffer.allocate(2 * Integer.BYTES * tiles.count());
        tiles.visit(tile -> own.putInt(tile.number).putInt(count.applyAsInt(tile)));
        int[] inUse = tiles();
        long[] loads = new long[inUse.length];
        for (ByteBuffer all = nodes.gather(own.array()); all.hasRemaining(); ) {
            loads[Arrays.binarySearch(inUse, all.getInt())] = all.getInt();
        }
        return loads;
    }

    @Override
    public byte[] saveShared() {
        return SavedState.shared(this);
    }

    @Override
    public byte[] saveTile(int tile) {
        return new SavedTile(model.fields).write(tiles.tile(tile));
    }

    @Override
    public double residual() {
        return extremes.speed() > 0
                ? extremes.change() / clock.lastStep * extremes.depth() / (extremes.speed() * extremes.speed())
                : 0;
    }

    @Override
    public double resolvedShare() {
        if (!model.state.setup.isLargeEddySimulation() || clock.averaged == 0) {
            return Double.NaN;
        }
        Reduction reduction = new Reduction(0, 2);
        tiles.each(tile -> new ResolvedShare(model.centres, model.averages).take(tile, reduction));
        nodes.reduce(reduction);
        return reduction.sum(0) / (reduction.sum(0) + reduction.sum(1));
    }

    @Override
    public double samplingError() {
        if (!model.state.setup.isSteadyRiver() || clock.averaged == 0) {
            return Double.NaN;
        }
        Reduction reduction = new Reduction(0, 2);
        tiles.each(tile -> model.averages.takeErrors(tile, reduction));
        nodes.reduce(reduction);
        return Math.sqrt(reduction.sum(0) / reduction.sum(1));
    }

    @Override
    public List<String> warnings() {
        return Stream.concat(startWarnings().stream(), model.bed.warnings(clock.time, extremes.speed()).stream())
                .toList();
    }

    private List<String> startWarnings() {
        return unsteadyAfter == 0
                ? List.of()
                : List.of(String.format(
                        Locale.ROOT,
                        "The automatic start was not yet steady when it gave up after %,.0f simulated seconds, so levels"
                                + " may still be changing. Look at the volume in the report. If it has not settled, go"
                                + " on from these results with initial.from, or give initial.level.",
                        unsteadyAfter));
    }

    @Override
    public void watchStages(Consumer<String> ended) {
        model.stageEnded = ended;
    }

    @Override
    public double packedShare() {
        return tiles.packedShare();
    }

    /** Takes steps on a lone node with one thread, and records what each tile computes and sends in them. */
    public StepTrace trace(int steps, double until) {
        StepTrace trace = new StepTrace(tiles.tiling(0), tiles(), loads(), effort().wetCells(), steps);
        tiles.trace(trace);
        for (int n = 0; n < steps; n++) {
            step(until);
        }
        trace.endRound(StepTrace.Collective.NONE);
        tiles.trace(null);
        return trace;
    }

    @Override
    public void close() {
        workers.close();
    }
}
