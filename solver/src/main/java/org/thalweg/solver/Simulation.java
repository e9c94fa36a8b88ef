package org.thalweg.solver;

import java.util.List;
import java.util.function.Consumer;
import org.thalweg.solver.model.Solver;
import org.thalweg.solver.result.Block;
import org.thalweg.solver.result.Effort;
import org.thalweg.solver.result.LayerRange;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Readings;

/**
 * One node's part of a running flow. Methods marked <em>collective</em> talk to the other nodes: all must call them in
 * the same order, and all get the same answer. One thread calls a simulation.
 */
public interface Simulation extends AutoCloseable {
    /** Simulated seconds. */
    double time();

    long steps();

    /** The length of the step that {@code step(until)} would take now, s. */
    double nextStep(double until);

    /**
     * Collective. Takes one step towards {@code until}; the last such step ends on it exactly.
     *
     * @throws DivergedException if the flow has blown up
     */
    void step(double until);

    /** Collective. */
    Readings readings();

    /** Collective. The digest of every prognostic field, in global order. */
    String stateSha256();

    /** Collective. The work done so far. */
    Effort effort();

    /** Collective. The layers that hold any value of a product. */
    LayerRange layers(Product product);

    /** The simulated seconds that the averages cover. At zero there is no {@link Product#MEAN}. */
    double averagedSeconds();

    /** The numbers of all tiles in use on any node, rising. More come into use as land floods. */
    int[] tiles();

    /** The node that holds a tile. */
    int owner(int tile);

    /** Fresh copies of one of this node's tiles, a block for each quantity; none if it lies outside the grid. */
    List<Block> blocks(Product product, int tile);

    /** Collective. The work of each of {@link #tiles}, in cells. */
    long[] loads();

    /** Collective. The wet cells of each. */
    long[] wetCells();

    /** Collective. The part of the state that all nodes share, for {@link Solver#resume}. */
    byte[] saveShared();

    /** The state of one of this node's tiles, for {@link Solver#resume}. */
    byte[] saveTile(int tile);

    /** The last step's greatest change of a depth-mean velocity, per time that the fastest flow takes to cross the greatest depth, over that flow. */
    default double residual() {
        return Double.NaN;
    }

    /** Collective. The standard error of the mean flow over its speed, both as RMS; NaN unless this is a steady river with averages. */
    default double samplingError() {
        return Double.NaN;
    }

    /** Collective. The share of the turbulent energy that the averages show resolved; NaN unless this is a 3D LES with averages. */
    default double resolvedShare() {
        return Double.NaN;
    }

    /** The doubts about this run that its setup alone did not show. */
    default List<String> warnings() {
        return List.of();
    }

    /** The share of this node's tiles that it packs between stages, for want of memory. */
    default double packedShare() {
        return 0;
    }

    /** Has the name of each stage of a step told as the stage ends, for benchmarks. */
    default void watchStages(Consumer<String> ended) {}

    /** Ends the threads. */
    @Override
    void close();
}
