package org.thalweg.solver.sediment;

import static org.thalweg.solver.numerics.Arithmetic.TINY;
import static org.thalweg.solver.numerics.Arithmetic.abs;
import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.min;
import static org.thalweg.solver.numerics.Arithmetic.sqrt;
import static org.thalweg.solver.numerics.Arithmetic.square;

import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Components;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.field.Kernel.Horizontal;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.state.ModelPart;

/** A bed that is steeper than the angle of repose slides straight downhill: under water, beside it, and wherever it has been undercut. */
final class Sliding extends ModelPart {
    /** The share of the excess height that slides in a step. Above a quarter the columns would take turns. */
    private static final float RELAXATION = 0.2f;

    /** A slide may always move this share of a column's width in a step, however shallow the water. */
    private static final float LEAST_OF_WIDTH = 0.01f;

    final ErodibleBed bed;

    /** The volume of bed that slides across a face in this step. It lasts for a stage. */
    final Components<ColumnField> slid = fields.facePlanes("m3");

    Sliding(ErodibleBed bed) {
        super(bed.state);
        this.bed = bed;
    }

    void find(Tile tile) {
        if (bed.seconds > 0) {
            for (Direction normal : Direction.HORIZONTAL) {
                SlidingKernels.slide(this, tile.everywhere.fromBefore(normal), normal);
            }
        }
    }

    private boolean hasMoved(Cell at) {
        return bed.left.at(at) != bed.thickness.at(at);
    }

    @Kernel
    void slide(Cell at, @Horizontal Direction normal) {
        Cell next = at.next(normal);
        ColumnField sideways = bed.slope.along(normal.across());
        float gap = metrics.gap(at, normal);
        float rise = bed.rise(at, normal);
        float slope = sqrt(square(rise / gap) + square(0.5f * (sideways.at(at) + sideways.at(next))));
        float depth = max(geometry.depth(at), geometry.depth(next));
        float most = max(LEAST_OF_WIDTH * gap, ErodibleBed.mostMoved(gap, depth));
        float height = max(-most, min(most, -RELAXATION * rise * (1 - bed.repose / (slope + TINY))));
        boolean loose = depth > 0 || hasMoved(at) || hasMoved(next);
        float volume = bed.afforded(at, normal, height * min(bed.area(at), bed.area(next)));
        slid.along(normal).set(at, loose && slope > bed.repose && abs(rise) > 0 ? volume : 0);
    }
}
