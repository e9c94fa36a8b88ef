package org.thalweg.solver.boundary;

import java.util.Arrays;
import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.PerTile;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.grid.CellSet;
import org.thalweg.solver.grid.Region;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.ModelPart;

/**
 * The steps of a long wall that runs askew to the grid.
 *
 * <p>The water must weave round each step, and advection turns that weaving into a drag which the real wall does not
 * have. So next to a step one cell high, horizontal advection carries the water's speed but not its
 * direction. A larger corner is no step, and nor is the
 * outline of something as small as a pier: those shed their wakes as usual.
 */
public final class Stairs extends ModelPart {
    private static final int RANGE = 1;

    /** A wall is long if it goes on for this many cells each way. */
    private static final int LONG = 8;

    /** The top of the highest step next to a column, and the same for either of its faces. */
    public final ColumnField crest = fields.atCentres("m").perColumn();

    private final ColumnField reach = fields.atCentres("m").perColumn();
    private final Domain domain = geometry.domain;
    private final PerTile<CellSet> beside = fields.perTile(CellSet::new);

    public Stairs(FlowState state) {
        super(state);
    }

    /** Finds a tile's steps, in the ground as it was surveyed. */
    public void build(Tile tile) {
        float[] crests = crest.values(tile);
        Arrays.fill(crests, Float.NEGATIVE_INFINITY);
        for (int j = -RANGE; j <= tile.ny + RANGE; j++) {
            for (int i = -RANGE; i <= tile.nx + RANGE; i++) {
                float top = stepAt(tile.i0 + i, tile.j0 + j);
                for (int y = Math.max(0, j - RANGE); y <= Math.min(tile.ny, j + RANGE) && top > -Geometry.SOLID; y++) {
                    for (int x = Math.max(0, i - RANGE); x <= Math.min(tile.nx, i + RANGE); x++) {
                        crests[tile.column(x, y)] = Math.max(crests[tile.column(x, y)], top);
                    }
                }
            }
        }
        Arrays.fill(reach.values(tile), Float.NEGATIVE_INFINITY);
        for (int p : tile.columns(0)) {
            reach.values(tile)[p] = Math.max(crests[p], Math.max(crests[p + 1], crests[p + tile.row]));
        }
    }

    /** Finds the wet cells next to a tile's steps. */
    public void prepare(Tile tile) {
        beside.of(tile).takeBelow(tile.wet, reach.values(tile), domain.stack, 0);
    }

    public Region beside(Tile tile) {
        return beside.of(tile).own;
    }

    /** The top of the step in whose corner a column lies, or minus infinity. */
    private float stepAt(int i, int j) {
        if (!domain.isFluid(i, j) || domain.isOutlined(i, j)) {
            return Float.NEGATIVE_INFINITY;
        }
        Grid grid = domain.setup.grid();
        double size = Math.max(grid.x().width(i - domain.padX), grid.y().width(j - domain.padY));
        double cliff = domain.bed(i, j) + Geometry.CLIFF * size;
        for (int corner = 0; corner < 4; corner++) {
            int x = 2 * (corner % 2) - 1;
            int y = 2 * (corner / 2) - 1;
            double top = Math.min(domain.bed(i + x, j), domain.bed(i, j + y));
            if (top > cliff
                    && Math.min(domain.bed(i + x, j - y), domain.bed(i - x, j + y)) <= cliff
                    && isLong(i, j, cliff)) {
                return (float) top;
            }
        }
        return Float.NEGATIVE_INFINITY;
    }

    /** Whether the wall fills about as much of the neighbourhood as a straight one would. */
    private boolean isLong(int i, int j, double cliff) {
        int walled = 0;
        for (int y = j - LONG; y <= j + LONG; y++) {
            for (int x = i - LONG; x <= i + LONG; x++) {
                walled += domain.bed(x, y) > cliff ? 1 : 0;
            }
        }
        return 3 * walled > (2 * LONG + 1) * (2 * LONG + 1);
    }
}
