package org.thalweg.solver.momentum;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.grid.Direction.Z;
import static org.thalweg.solver.grid.Lanes.GROUP;
import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.min;
import static org.thalweg.solver.setup.Physics.G;

import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Components;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.field.Kernel.Horizontal;
import org.thalweg.solver.field.PerTile;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.CellSet;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.Force;
import org.thalweg.solver.state.ModelPart;

/**
 * What a face feels where the surface steps from one column to the next, as at a bore.
 *
 * <p>Water that arrives above a face's surface has no node to receive it, so its momentum goes to the top cell, as an implicit
 * pull towards the arriving velocity. Without that a bore would run too slowly. And where a face stands above the surface of the
 * column beside it, the pressure on that side is the air's, not the suction that the column's level would give.
 *
 * <p>A face's level is taken upstream, but its momentum is that of the two columns' mean depth. The water by which they differ
 * comes and goes with the surface's velocity, though it is not there, and so the column is given back what that water brings.
 */
final class SteepSurface extends ModelPart implements Force {
    final Components<ColumnField> inertia;

    /** The discharge that arrives over each face, that times its velocity, and the layers in which it may arrive. */
    final Components<ColumnField> arriving = fields.facePlanes("m3/s");

    final Components<ColumnField> momentum = fields.facePlanes("m4/s2");
    /** A face's level over the mean of its columns', and the velocity of its top cell over its mean. */
    final Components<ColumnField> surplus = fields.onFaces("m", (field, axis) -> field.storedAs(axis + "_SURPLUS").perColumn());

    final Components<ColumnField> lead = fields.facePlanes("m/s");

    private final PerTile<CellSet> overhead = fields.perTile(CellSet::new);

    SteepSurface(FlowState state, Components<ColumnField> inertia) {
        super(state);
        this.inertia = inertia;
    }

    @Override
    public void prepare(Tile tile) {
        CellSet cells = overhead.of(tile);
        int[] lowest = geometry.nearSurface.of(tile).from;
        int[] to = tile.wet.to;
        int row = tile.row / GROUP;
        for (int g = row; g < tile.groups - row; g++) {
            cells.from[g] = lowest[g] + 1;
            cells.to[g] = to[g] == 0
                    ? 0
                    : Math.max(Math.max(to[g], Math.max(to[g - 1], to[g + 1])), Math.max(to[g - row], to[g + row]));
        }
        cells.index();
        for (Direction component : Direction.HORIZONTAL) {
            SteepSurfaceKernels.collect(this, cells.own, component);
            SteepSurfaceKernels.findLead(this, geometry.nearSurface.of(tile).own, component);
            SteepSurfaceKernels.repay(this, tile.everywhere.ownColumns, component);
        }
    }

    @Override
    public void add(Tile tile, int layer, Direction component) {
        if (component != Z) {
            SteepSurfaceKernels.accelerate(this, geometry.nearSurface.of(tile).own, layer, component);
        }
    }

    @Kernel
    void collect(Cell at, @Horizontal Direction c) {
        float water = 0;
        float carried = 0;
        for (int side = 0; side < 4; side++) {
            Direction d = side < 2 ? X : Y;
            int sign = side == 0 || side == 2 ? 1 : -1;
            Cell giver = at.shifted(d, -sign);
            Cell face = sign > 0 ? giver : at;
            float discharge = 0.5f * sign * (velocity.discharge(face, d) + velocity.discharge(face.next(c), d));
            float given = discharge * geometry.height(giver, c) > 0 ? discharge : 0;
            water += given;
            carried += given * velocity.at(giver, c);
        }
        boolean overSurface =
                geometry.depth(at, c) > 0 && geometry.faceLevel.along(c).at(at) <= layers.floor(at);
        arriving.along(c).add(at, overSurface ? water : 0);
        momentum.along(c).add(at, overSurface ? carried : 0);
    }

    @Kernel
    void findLead(Cell at, @Horizontal Direction c) {
        lead.along(c).add(at, geometry.isUppermost(at, c) ? velocity.at(at, c) - velocity.mean.along(c).at(at) : 0);
    }

    @Kernel
    void repay(Cell at, @Horizontal Direction c) {
        float depth = geometry.depth(at, c);
        float over = geometry.faceLevel.along(c).at(at) - 0.5f * (geometry.surface.at(at) + geometry.surface.at(at.next(c)));
        float now = max(-0.25f * depth, min(0.25f * depth, over));
        float brought = lead.along(c).at(at) * (now - surplus.along(c).at(at));
        terms.columnSource().along(c).add(at, depth > 0 ? -brought / (depth * step.dt()) : 0);
        surplus.along(c).set(at, now);
    }

    @Kernel
    void accelerate(Cell at, @Horizontal Direction c) {
        float perVolume = geometry.isUppermost(at, c)
                ? 1 / (geometry.height(at, c) * inertia.along(c).at(at))
                : 0;
        float sill = geometry.sill.along(c).at(at);
        float middle = max(sill, layers.floor(at)) + 0.5f * geometry.height(at, c);
        float inAir = max(0, middle - max(geometry.levelBefore(at, c), sill))
                - max(0, middle - max(geometry.levelAfter(at, c), sill));
        terms.drag().add(at, arriving.along(c).at(at) * perVolume);
        terms.source().add(at, momentum.along(c).at(at) * perVolume + G * inAir * metrics.perGap(at, c));
    }
}
