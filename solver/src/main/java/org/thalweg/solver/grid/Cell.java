package org.thalweg.solver.grid;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.grid.Direction.Z;

/**
 * The place at which a kernel's formula is evaluated. A cell owns its centre, its east, north and top faces, and the edges
 * between those faces.
 */
public record Cell(Tile tile, int column, int layer) {
    public Cell shifted(int east, int north, int up) {
        return new Cell(tile, column + east + north * tile.row, layer + up);
    }

    public Cell shifted(Direction along, int cells) {
        return shifted(along == X ? cells : 0, along == Y ? cells : 0, along == Z ? cells : 0);
    }

    public Cell next(Direction along) {
        return shifted(along, 1);
    }

    public Cell previous(Direction along) {
        return shifted(along, -1);
    }

    public Cell above() {
        return next(Z);
    }

    public Cell below() {
        return previous(Z);
    }

    /** In a field stored by colour: the other cell of this one's pair of rows. */
    public Cell otherColour() {
        return new Cell(tile, column + (column < tile.firstColumn + tile.half ? tile.half : -tile.half), layer);
    }

    /**
     * Whether it is known that all cells within two columns, and from one layer below to two above, are wholly open. Loops are
     * written for both answers. A formula must give the same bits for either, so here the answer is always no.
     */
    public boolean isWhole() {
        return false;
    }

    /** Whether all columns of the grid have one size. Loops are written for both answers. */
    public boolean isEvenlySpaced() {
        return tile.evenlySpaced;
    }

    /** Whether the flow has a single layer. Loops are written for both answers. */
    public boolean isDepthAveraged() {
        return tile.depthAveraged;
    }
}
