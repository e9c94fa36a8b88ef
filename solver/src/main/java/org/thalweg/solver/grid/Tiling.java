package org.thalweg.solver.grid;

/** How a grid of {@code nx} by {@code ny} columns is cut into tiles, which are numbered row by row. */
public record Tiling(int nx, int ny, boolean periodicX, boolean periodicY, int side) {
    public int across() {
        return (nx + side - 1) / side;
    }

    public int count() {
        return across() * ((ny + side - 1) / side);
    }

    /** The column that index {@code i} stands for, or -1 beyond a wall. */
    public int wrapX(int i) {
        return wrap(i, nx, periodicX);
    }

    public int wrapY(int j) {
        return wrap(j, ny, periodicY);
    }

    private static int wrap(int index, int cells, boolean periodic) {
        if (periodic) {
            return Math.floorMod(index, cells);
        }
        return index >= 0 && index < cells ? index : -1;
    }

    /** The tile that holds a column, or -1 beyond a wall. */
    public int tileAt(int i, int j) {
        int x = wrapX(i);
        int y = wrapY(j);
        return x < 0 || y < 0 ? -1 : y / side * across() + x / side;
    }

    public int firstI(int tile) {
        return tile % across() * side;
    }

    public int firstJ(int tile) {
        return tile / across() * side;
    }

    public int columnsX(int tile) {
        return Math.min(side, nx - firstI(tile));
    }

    public int columnsY(int tile) {
        return Math.min(side, ny - firstJ(tile));
    }

    public Tile create(int tile) {
        return new Tile(tile, side, firstI(tile), firstJ(tile), columnsX(tile), columnsY(tile));
    }

    /** The same tiles with their columns merged two by two. */
    public Tiling coarser() {
        return new Tiling((nx + 1) / 2, (ny + 1) / 2, periodicX && nx > 1, periodicY && ny > 1, side / 2);
    }
}
