package org.thalweg.cluster.loop;

import org.thalweg.cluster.net.Traffic;
import org.thalweg.io.casefile.Schedule;
import org.thalweg.io.results.Summary;
import org.thalweg.solver.Simulation;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Readings;

/**
 * Steps a simulation and hands over the results that fall due. Every node runs it. Its choices rest only on
 * the schedule and on simulated time, never on a clock, so all nodes make the same collective calls.
 */
public final class RunLoop {
    /** The most steps between two readings, which keeps the volume error in the progress line fresh. */
    private static final int READING_STEPS = 100;

    private final Simulation simulation;
    private final NodeLinks links;
    private final ResultSink sink;
    private final Progress progress;
    private final TileGather gather;
    private final double end;
    private final OutputTimes maps;
    private final OutputTimes volumes;
    private final OutputTimes series;
    private final SteadyStateDetector steadyState;
    private OutputTimes checkpoints;
    private Readings latest;
    private Traffic traffic = Traffic.NONE;
    private long steps;
    private long steppingNanos;

    /** Collective. What is due at the simulation's present time counts as written. Only node 0 needs a sink. */
    public RunLoop(
            Simulation simulation,
            Schedule schedule,
            double steadySince,
            NodeLinks links,
            ResultSink sink,
            Progress progress) {
        this.simulation = simulation;
        this.links = links;
        this.sink = sink;
        this.progress = progress;
        gather = new TileGather(simulation, links.collectives());
        end = schedule.end();
        double time = simulation.time();
        maps = new OutputTimes(schedule.mapsEvery(), end, time, false);
        volumes = new OutputTimes(schedule.volumesEvery(), end, time, false);
        series = new OutputTimes(schedule.seriesEvery(), end, time, true);
        checkpoints = new OutputTimes(schedule.checkpointEvery(), end, time, false);
        steadyState = new SteadyStateDetector(schedule.steady(), steadySince);
        latest = simulation.readings();
    }

    /** Collective. Writes the state at time zero. */
    public void begin() {
        simulation.warnings().forEach(progress::warn);
        sink.series(latest);
        writeMaps();
        if (finished()) {
            writeVolume();
        }
    }

    public boolean finished() {
        return simulation.time() >= end || steady();
    }

    /** Whether the residual has stayed under the case's limit for long enough to end the run. */
    public boolean steady() {
        return steadyState.steady(simulation.time(), simulation.steps());
    }

    /** What a loop that takes over from this one must be told. */
    public double steadySince() {
        return steadyState.since();
    }

    /** Collective. Takes so many steps, or fewer, and returns whether the case then asks for a checkpoint. */
    public boolean steps(int count) {
        for (int n = 0; n < count && !finished(); n++) {
            step(Math.min(maps.next(), volumes.next()));
            double time = simulation.time();
            if (maps.due(time) || steady()) {
                writeMaps();
                maps.advance();
            }
            if (volumes.due(time) || steady()) {
                writeVolume();
                volumes.advance();
            }
            if (checkpoints.due(time)) {
                checkpoints = checkpoints.after(time);
                return true;
            }
        }
        return false;
    }

    /** Collective. Writes the means, and sums up the run. */
    public Summary finish(double earlierSeconds, int recoveries) {
        if (simulation.averagedSeconds() > 0) {
            sink.beginMean(
                    simulation.time() - simulation.averagedSeconds(),
                    simulation.time(),
                    simulation.layers(Product.MEAN));
            gather.field(Product.MEAN, sink);
        }
        // The warnings rest on the last readings.
        Readings last = readings();
        return new Summary(
                simulation.steps(),
                simulation.time(),
                earlierSeconds + steppingNanos / 1e9,
                simulation.effort(),
                last.volumeError(),
                simulation.stateSha256(),
                links.collectives().size(),
                recoveries,
                simulation.residual(),
                simulation.resolvedShare(),
                simulation.samplingError(),
                last.sediment().error(),
                simulation.warnings());
    }

    /** This node's work within the steps of this loop. */
    public StepCost work() {
        return new StepCost(steps, steppingNanos, traffic);
    }

    /** Series never shorten a step: they are interpolated within it. */
    private void step(double until) {
        double from = simulation.time();
        // The margin covers the rounding of the solver's own sum.
        if (series.due(from + 1.001 * simulation.nextStep(until))) {
            readings();
        }
        Readings before = latest;
        Traffic earlier = links.traffic().get();
        long started = System.nanoTime();
        simulation.step(until);
        steppingNanos += System.nanoTime() - started;
        traffic = traffic.plus(earlier, links.traffic().get());
        steps++;
        double time = simulation.time();
        steadyState.take(time, simulation.residual());
        boolean readNow = false;
        for (; series.next() <= time; series.advance()) {
            readNow = series.next() == time;
            sink.series(Interpolation.at(series.next(), before, readings()));
        }
        if (steady() && !readNow) {
            sink.series(readings());
        }
        if (simulation.steps() % READING_STEPS == 0) {
            readings();
        }
        sink.check();
        progress.residual(simulation.residual());
        progress.stepped(time, end, simulation.steps(), time - from, latest.volumeError());
    }

    private Readings readings() {
        if (latest.time() != simulation.time()) {
            latest = simulation.readings();
        }
        return latest;
    }

    private void writeMaps() {
        sink.beginMaps(simulation.time());
        gather.field(Product.MAPS, sink);
    }

    private void writeVolume() {
        sink.beginVolume(simulation.time(), simulation.layers(Product.VOLUME));
        gather.field(Product.VOLUME, sink);
    }
}
