package org.thalweg.cluster.loop;

import org.thalweg.io.casefile.Schedule;
import org.thalweg.io.results.Summary;
import org.thalweg.solver.Simulation;
import org.thalweg.solver.exchange.Link;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Readings;

/**
 * Steps a simulation to its end and hands over the results that fall due. Every node runs it. Its choices rest only on
 * the schedule and on simulated time, never on a clock, so all nodes make the same collective calls.
 */
public final class RunLoop {
    /** The most steps between two readings, which keeps the volume error in the progress line fresh. */
    private static final int READING_STEPS = 100;

    private final Simulation simulation;
    private final Link link;
    private final Sink sink;
    private final Progress progress;
    private final Gathering gathering;
    private final double end;
    private final Ticks maps;
    private final Ticks volumes;
    private final Ticks series;
    private Readings latest;
    private long steppingNanos;

    private RunLoop(Simulation simulation, Schedule schedule, Link link, Sink sink, Progress progress) {
        this.simulation = simulation;
        this.link = link;
        this.sink = sink;
        this.progress = progress;
        gathering = new Gathering(simulation, link, sink);
        end = schedule.end();
        maps = new Ticks(schedule.mapsEvery(), end);
        volumes = new Ticks(schedule.volumesEvery(), end);
        series = new Ticks(schedule.seriesEvery(), end);
        latest = simulation.readings();
    }

    /** Collective. Only node 0 needs a sink. */
    public static Summary run(Simulation simulation, Schedule schedule, Link link, Sink sink, Progress progress) {
        return new RunLoop(simulation, schedule, link, sink, progress).run();
    }

    private Summary run() {
        sink.series(latest);
        writeMaps();
        while (simulation.time() < end) {
            step(Math.min(maps.next(), volumes.next()));
            if (maps.due(simulation.time())) {
                writeMaps();
                maps.advance();
            }
            if (volumes.due(simulation.time()) && simulation.time() < end) {
                writeVolume();
                volumes.advance();
            }
        }
        writeVolume();
        if (simulation.averagedSeconds() > 0) {
            sink.beginMean(end - simulation.averagedSeconds(), end, simulation.layers(Product.MEAN));
            gathering.gather(Product.MEAN);
        }
        return new Summary(
                simulation.steps(),
                simulation.time(),
                steppingNanos / 1e9,
                simulation.effort(),
                readings().volumeError(),
                simulation.stateSha256(),
                link.size(),
                0);
    }

    /** Series never shorten a step: they are interpolated within it. */
    private void step(double until) {
        double from = simulation.time();
        // The margin covers the rounding of the solver's own sum.
        if (series.due(from + 1.001 * simulation.nextStep(until))) {
            readings();
        }
        Readings before = latest;
        long started = System.nanoTime();
        simulation.step(until);
        steppingNanos += System.nanoTime() - started;
        double time = simulation.time();
        for (; series.next() <= time; series.advance()) {
            sink.series(Interpolation.at(series.next(), before, readings()));
        }
        if (simulation.steps() % READING_STEPS == 0) {
            readings();
        }
        sink.check();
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
        gathering.gather(Product.MAPS);
    }

    private void writeVolume() {
        sink.beginVolume(simulation.time(), simulation.layers(Product.VOLUME));
        gathering.gather(Product.VOLUME);
    }
}
