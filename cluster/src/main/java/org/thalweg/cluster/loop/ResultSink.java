package org.thalweg.cluster.loop;

import java.util.List;
import org.thalweg.solver.result.Block;
import org.thalweg.solver.result.LayerRange;
import org.thalweg.solver.result.Readings;

/** Takes a run's results. A field is begun by one of three methods, given tile by tile, and committed. */
public interface ResultSink {
    /** The sink of the nodes that write nothing. */
    ResultSink NONE = new ResultSink() {};

    default void series(Readings readings) {}

    default void beginMaps(double time) {}

    default void beginVolume(double time, LayerRange layers) {}

    default void beginMean(double from, double to, LayerRange layers) {}

    /** May wait for room. */
    default void tile(List<Block> blocks) {}

    default void commit() {}

    /** Throws if something handed over earlier could not be written. */
    default void check() {}
}
