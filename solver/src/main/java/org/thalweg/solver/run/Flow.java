package org.thalweg.solver.run;

import static org.thalweg.solver.grid.Lanes.F;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.thalweg.solver.DivergedException;
import org.thalweg.solver.Layout;
import org.thalweg.solver.Simulation;
import org.thalweg.solver.domain.Domain;
import org.thalweg.solver.exchange.Crew;
import org.thalweg.solver.exchange.Link;
import org.thalweg.solver.exchange.Mosaic;
import org.thalweg.solver.exchange.Placement;
import org.thalweg.solver.exchange.Post;
import org.thalweg.solver.exchange.Tally;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Tiling;
import org.thalweg.solver.observe.Averages;
import org.thalweg.solver.observe.Blocks;
import org.thalweg.solver.observe.Digest;
import org.thalweg.solver.observe.Gauges;
import org.thalweg.solver.observe.Resolution;
import org.thalweg.solver.result.Block;
import org.thalweg.solver.result.Effort;
import org.thalweg.solver.result.LayerRange;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Readings;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Start;

/** One node's part of a running flow. */
public final class Flow implements Simulation {
    /** The averages take a sample after so many steps, and on landing on a time. */
    private static final int SAMPLE_EVERY = 4;

    final Stepper stepper;
    final Post post;

    private final Crew crew;
    private final Mosaic mosaic;
    private final Clock clock;
    private final Gauges gauges;

    Flow(Domain domain, Link link, Layout layout) {
        post = new Post(link);
        gauges = new Gauges(domain);
        crew = new Crew(layout.threads());
        mosaic = new Mosaic(domain.tiling(layout.tile()), post, crew);
        stepper = new Stepper(domain, mosaic, post);
        clock = stepper.clock;
    }

    /** Collective. Starts from given water. */
    public static Flow start(Domain domain, Start.Water water, Link link, Layout layout) {
        Filling filling = new Filling(domain, water);
        Tiling tiling = domain.tiling(layout.tile());
        long[] all = filling.loads(tiling);
        int[] tiles = IntStream.range(0, all.length).filter(t -> all[t] > 0).toArray();
        double[] shares = new double[link.size()];
        Arrays.fill(shares, 1);
        long[] loads = Arrays.stream(all).filter(load -> load > 0).toArray();
        Flow flow = new Flow(domain, link, layout);
        try {
            flow.stepper.territory.settle(tiles, Placement.of(tiles, loads, tiling.across(), shares));
            flow.stepper.begin(filling);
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
        double allowed = stepper.allowed();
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
        stepper.advance(step, allowed);
        clock.time = lands ? until : clock.time + step;
        clock.lastStep = step;
        clock.lastAllowed = allowed;
        clock.steps++;
        clock.wetCellSteps += stepper.survey.wetCells();
        for (double discharge : stepper.gates.discharge) {
            clock.volumeIn += Math.max(0, discharge) * step;
            clock.volumeOut += Math.max(0, -discharge) * step;
        }
        if (stepper.survey.broken()) {
            throw diverged();
        }
        average(step, lands);
    }

    private DivergedException diverged() {
        Point place = stepper.survey.place();
        String remedy = stepper.domain.setup.numerics().step() > 0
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

    private void average(double step, boolean lands) {
        double counted = Math.min(step, clock.time - stepper.domain.setup.averageFrom());
        if (counted > 0) {
            clock.unsampled += counted;
            double weight = lands || clock.steps % SAMPLE_EVERY == 0 ? clock.unsampled : 0;
            mosaic.each((tile, scratch) -> Averages.take(tile, stepper.domain, weight));
            clock.averaged += weight;
            clock.unsampled -= weight;
        }
    }

    @Override
    public Readings readings() {
        Tally tally = gauges.tally();
        mosaic.each((tile, scratch) -> gauges.take(tile, tally));
        post.reduce(tally);
        return gauges.read(
                tally,
                clock.time,
                stepper.gates.discharge.clone(),
                clock.initialVolume,
                clock.volumeIn,
                clock.volumeOut);
    }

    @Override
    public String stateSha256() {
        return Digest.of(mosaic, post);
    }

    @Override
    public Effort effort() {
        Survey survey = stepper.survey;
        return new Effort(
                clock.wetCellSteps,
                survey.wetCells(),
                clock.pressureCycles,
                post.rounds(),
                survey.fastestRate() * clock.lastStep,
                F.vectorBitSize());
    }

    @Override
    public LayerRange layers(Product product) {
        Tally tally = new Tally(2, 0);
        mosaic.each((tile, scratch) -> {
            LayerRange range = Blocks.layers(tile, stepper.domain, product);
            if (range.from() < range.to()) {
                tally.offer(0, -range.from());
                tally.offer(1, range.to());
            }
        });
        post.reduce(tally);
        return Double.isInfinite(tally.max(1))
                ? new LayerRange(0, 1)
                : new LayerRange((int) -tally.max(0), (int) tally.max(1));
    }

    @Override
    public double averagedSeconds() {
        return clock.averaged;
    }

    @Override
    public int[] tiles() {
        return stepper.territory.tiles();
    }

    @Override
    public int owner(int tile) {
        return stepper.territory.owners[tile];
    }

    @Override
    public List<Block> blocks(Product product, int tile) {
        return Blocks.of(mosaic.tile(tile), stepper.domain, product);
    }

    @Override
    public long[] loads() {
        ByteBuffer own = ByteBuffer.allocate(2 * Integer.BYTES * mosaic.tiles().size());
        for (Tile tile : mosaic.tiles()) {
            int cells = 0;
            for (int p = 0; p < tile.plane; p++) {
                cells += tile.within(p, 0) ? stepper.survey.wetCells(tile, p) : 0;
            }
            own.putInt(tile.number).putInt(cells);
        }
        int[] tiles = tiles();
        long[] loads = new long[tiles.length];
        for (ByteBuffer all = post.gather(own.array()); all.hasRemaining(); ) {
            loads[Arrays.binarySearch(tiles, all.getInt())] = all.getInt();
        }
        return loads;
    }

    @Override
    public byte[] saveShared() {
        return Saved.shared(this);
    }

    @Override
    public byte[] saveTile(int tile) {
        return SavedTile.write(mosaic.tile(tile));
    }

    @Override
    public double residual() {
        Survey survey = stepper.survey;
        return survey.speed() > 0
                ? survey.change() / clock.lastStep * survey.depth() / (survey.speed() * survey.speed())
                : 0;
    }

    @Override
    public double resolvedShare() {
        Physics.Turbulence closure = stepper.domain.setup.physics().turbulence();
        boolean les = closure == Physics.Turbulence.LES || closure == Physics.Turbulence.SMAGORINSKY;
        if (!les || stepper.domain.stack.single || clock.averaged == 0) {
            return Double.NaN;
        }
        Tally tally = new Tally(0, 2);
        mosaic.each((tile, scratch) -> Resolution.take(tile, stepper.domain, tally));
        post.reduce(tally);
        return tally.sum(0) / (tally.sum(0) + tally.sum(1));
    }

    @Override
    public void watchStages(Consumer<String> ended) {
        stepper.ended = ended;
    }

    @Override
    public void close() {
        crew.close();
    }
}
