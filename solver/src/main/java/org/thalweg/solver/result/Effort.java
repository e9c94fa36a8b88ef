package org.thalweg.solver.result;

/**
 * Counts of work since time zero, on all nodes together.
 *
 * @param wetCellSteps wet cells, summed over the steps
 * @param wetCells in the last step
 * @param pressureCycles sweeps or multigrid cycles
 * @param exchangeRounds halo exchanges and reductions
 * @param courant the last step's Courant number of the fastest horizontal flow
 * @param vectorBits the width of this node's vectors
 */
public record Effort(
        long wetCellSteps, long wetCells, long pressureCycles, long exchangeRounds, double courant, int vectorBits) {}
