package org.thalweg.solver.surface;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.grid.Lanes.GROUP;
import static org.thalweg.solver.numerics.Arithmetic.HUGE;
import static org.thalweg.solver.numerics.Arithmetic.abs;
import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.min;

import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.field.PerTile;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.geometry.Soffits;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.LayerStack;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.ModelPart;

/** Finds the layers that each column of a tile spans, those near the surface, and those that are whole. */
final class LayerRanges extends ModelPart {
    final boolean hasScalars = !state.scalars.isEmpty();

    /** The bottom and the top of a column's water and of its faces. */
    final ColumnField bottom = fields.plane("m");

    final ColumnField top = fields.plane("m");

    /** The lowest surface that a column or its faces meet. */
    final ColumnField lowestSurface = fields.unclearedPlane("m");

    /** The elevations between which a column and its faces are all open, and the same for those two columns east and west. */
    final ColumnField openFrom = fields.plane("m");

    final ColumnField openTo = fields.plane("m");
    final ColumnField wholeFrom = fields.plane("m");
    final ColumnField wholeTo = fields.plane("m");

    /** One in the columns that only pad a row. */
    final ColumnField padding = fields.atCentres("1").perColumn();

    private final PerTile<int[]> wholeRows = fields.perTile(tile -> new int[2 * tile.groups]);

    /** Whether a tile's columns still visit layers that they have left. */
    private final PerTile<boolean[]> changed = fields.perTile(tile -> new boolean[] {true});

    LayerRanges(FlowState state) {
        super(state);
    }

    void build(Tile tile) {
        int written = Math.max(tile.nx + Tile.HALO, (tile.nx + GROUP - 1) / GROUP * GROUP);
        for (int p = tile.firstColumn; p < tile.endColumn; p++) {
            padding.values(tile)[p] = tile.localI(p) >= written ? 1 : 0;
        }
    }

    void update(Tile tile) {
        LayerRangesKernels.span(this, tile.everywhere.columns);
        boolean stale = changed.of(tile)[0];
        if (stale) {
            System.arraycopy(tile.wetFrom, 0, tile.from, 0, tile.from.length);
            System.arraycopy(tile.wetTo, 0, tile.to, 0, tile.to.length);
        }
        changed.of(tile)[0] = findLayers(tile);
        if (stale || changed.of(tile)[0]) {
            tile.follow();
        }
        LayerRangesKernels.findLowestSurface(this, tile.wet.columns);
        geometry.nearSurface.of(tile).takeAbove(tile.wet, lowestSurface.values(tile), layers, 0);
        if (!tile.depthAveraged) {
            LayerRangesKernels.findOpen(this, tile.wet.columns);
            for (Soffits.BandedFace face : geometry.soffits.faces(tile)) {
                openTo.set(
                        face.at(),
                        min(
                                openTo.at(face.at()),
                                geometry.soffits.low.along(face.normal()).at(face.at())));
            }
            LayerRangesKernels.narrow(this, tile.wet.columns);
            findWhole(tile);
        }
    }

    /** Takes in the two faces of a column along a direction. */
    private void widen(Cell at, Direction along) {
        for (int back = 0; back < 2; back++) {
            Cell face = at.shifted(along, -back);
            bottom.set(at, min(bottom.at(at), geometry.ifWet(face, along, geometry.sill, HUGE)));
            top.set(at, max(top.at(at), geometry.ifWet(face, along, geometry.faceLevel, -HUGE)));
        }
    }

    private float lowerSide(Cell at, Direction normal) {
        float sloped = min(geometry.levelBefore(at, normal), geometry.levelAfter(at, normal));
        return geometry.depth(at, normal) > 0 ? min(sloped, geometry.surface.at(at.next(normal))) : HUGE;
    }

    @Kernel
    void span(Cell at) {
        boolean wet = geometry.depth(at) > 0;
        bottom.set(at, wet ? geometry.lowest.at(at) : HUGE);
        top.set(at, wet ? geometry.surface.at(at) : -HUGE);
        // Dry ground that is about to get water needs a cell to hold it.
        boolean wetting = !wet && abs(state.supplied.at(at)) > 0;
        bottom.set(at, wetting ? geometry.lowest.at(at) : bottom.at(at));
        top.set(at, wetting ? geometry.bed.at(at) + 10 * Geometry.FILM : top.at(at));
        widen(at, X);
        widen(at, Y);
        // The water that reaches a dry column runs to its lowest ground, and its tracers need cells there.
        bottom.set(
                at,
                hasScalars && top.at(at) > bottom.at(at) ? min(bottom.at(at), geometry.lowest.at(at)) : bottom.at(at));
    }

    @Kernel
    void findLowestSurface(Cell at) {
        float east = lowerSide(at, X);
        float north = lowerSide(at, Y);
        // The surface's slope is not known at the halo's edge, where only the lid matters.
        east = metrics.own.at(at) > 0 ? east : HUGE;
        north = metrics.own.at(at) > 0 ? north : HUGE;
        float lowest = min(min(geometry.lid.at(at), geometry.lowestFaceLevel(at)), min(east, north));
        lowestSurface.set(at, top.at(at) > bottom.at(at) ? lowest : HUGE);
    }

    private boolean findLayers(Tile tile) {
        float[] low = bottom.values(tile);
        float[] high = top.values(tile);
        LayerStack stack = layers;
        float[] z = stack.plane;
        int spare = stack.depthAveraged ? 1 : 2;
        boolean any = false;
        for (int p = tile.firstColumn; p < tile.endColumn; p++) {
            int first = tile.wetFrom[p];
            int last = tile.wetTo[p] - spare;
            boolean wet = high[p] > low[p];
            boolean same = last < 0
                    ? !wet
                    : wet && z[first] <= low[p] && low[p] < z[first + 1] && z[last] <= high[p] && high[p] < z[last + 1];
            if (!same) {
                tile.wetFrom[p] = wet ? stack.layerAt(low[p], first) : Tile.NONE;
                tile.wetTo[p] = wet ? stack.layerAt(high[p], last) + spare : 0;
                tile.from[p] = Math.min(first, tile.wetFrom[p]);
                tile.to[p] = Math.max(last + spare, tile.wetTo[p]);
                any = true;
                // A falling bed uncovers cells in which the kernels of deeper neighbours may have left values.
                for (int k = Math.max(tile.wetFrom[p], tile.firstLayer()); last >= 0 && k < first; k++) {
                    fields.clear(tile, p, k);
                }
            }
        }
        return any;
    }

    /** Zeroes the cells that no kernel will visit again. */
    void clearAbandoned(Tile tile) {
        int spare = tile.depthAveraged ? 0 : 1;
        for (int p = tile.firstColumn, end = changed.of(tile)[0] ? tile.endColumn : 0; p < end; p++) {
            if (tile.from[p] != tile.wetFrom[p] || tile.to[p] != tile.wetTo[p]) {
                for (int k = tile.from[p]; k < tile.to[p] - spare; k++) {
                    if (k < tile.wetFrom[p] || k >= tile.wetTo[p] - spare) {
                        fields.clear(tile, p, k);
                    }
                }
            }
        }
    }

    @Kernel
    void findOpen(Cell at) {
        float floor = max(
                geometry.bed.at(at),
                max(geometry.sill.x().at(at), geometry.sill.y().at(at)));
        float ceiling = min(
                geometry.lid.at(at),
                min(geometry.faceLevel.x().at(at), geometry.faceLevel.y().at(at)));
        boolean full = geometry.widths.x().at(at) == metrics.width(at, X)
                && geometry.widths.y().at(at) == metrics.width(at, Y)
                && geometry.wetArea.at(at) == metrics.area(at);
        openFrom.set(at, padding.at(at) > 0 ? -HUGE : full ? floor : HUGE);
        openTo.set(at, padding.at(at) > 0 ? HUGE : ceiling);
    }

    /** The lanes of a group then cover all columns within two of its own. */
    @Kernel
    void narrow(Cell at) {
        wholeFrom.set(at, max(openFrom.at(at.shifted(X, -Tile.HALO)), openFrom.at(at.shifted(X, Tile.HALO))));
        wholeTo.set(at, min(openTo.at(at.shifted(X, -Tile.HALO)), openTo.at(at.shifted(X, Tile.HALO))));
    }

    /** See {@link Cell#isWhole}. What lies beyond the halo does not matter. */
    private void findWhole(Tile tile) {
        int[] rows = wholeRows.of(tile);
        float[] from = wholeFrom.values(tile);
        float[] to = wholeTo.values(tile);
        int row = tile.row / GROUP;
        int groups = (tile.ny + 2 * Tile.HALO) * row + 1;
        for (int g = 0; g < groups; g++) {
            rows[2 * g] = tile.wet.endBelow(g, from, layers) + 1;
            rows[2 * g + 1] = tile.wet.firstReaching(g, to, layers) - 2;
        }
        for (int g = 0; g < groups; g++) {
            int low = 0;
            int high = Tile.NONE;
            for (int near = g - Tile.HALO * row; near <= g + Tile.HALO * row; near += row) {
                if (near >= 0 && near < groups) {
                    low = Math.max(low, rows[2 * near]);
                    high = Math.min(high, rows[2 * near + 1]);
                }
            }
            tile.whole.from[g] = low;
            tile.whole.to[g] = high;
        }
        tile.whole.index();
    }
}
