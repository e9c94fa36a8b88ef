package org.thalweg.solver.model;

import org.jspecify.annotations.Nullable;
import org.thalweg.solver.geometry.Outline;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;

/**
 * All that a node is told to begin a run, or a stage of its automatic start.
 *
 * @param side of the tiles
 * @param tiles those in use at first, rising
 * @param loads their work, in wet cells
 * @param stage null for the run itself
 * @param unsteadyAfter the simulated seconds after which its automatic start gave up; zero if it did not
 */
public record Beginning(
        Setup setup,
        Outline outline,
        Start.Water water,
        Nodes nodes,
        int side,
        int[] tiles,
        long[] loads,
        @Nullable Stage stage,
        double unsteadyAfter) {
    /** Where the water's velocities lie: in the columns' centres, or on their east and north faces. */
    public enum Nodes {
        CENTRES,
        FACES
    }

    /** One grid of an automatic start, counted from the coarsest, which is the first. It is fed so many m3/s. */
    public record Stage(int grid, int grids, double fed) {}
}
