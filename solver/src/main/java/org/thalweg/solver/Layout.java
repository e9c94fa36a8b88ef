package org.thalweg.solver;

/**
 * How a node cuts and shares its work. It changes no bit of the result.
 *
 * @param tile a tile's side in columns, a multiple of 16
 * @param threads on this node
 */
public record Layout(int tile, int threads) {
    public static final int DEFAULT_TILE = 32;
}
