package org.thalweg.solver.sediment;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;

import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Components;
import org.thalweg.solver.field.ExactColumnField;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.field.Kernel.Horizontal;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Region;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.state.ModelPart;

/** Exner's equation, in doubles: a column's bed rises by the grains that stay in it, over their share of its volume. */
final class Exner extends ModelPart {
    final ErodibleBed bed;
    final BedLoad bedLoad;
    final SuspendedLoad suspended;
    final Sliding sliding;
    final SedimentLedger ledger;

    /** The grains that a column's bed gets in this step. */
    final ExactColumnField gain = fields.atCentres("m3").temporary().exactPerColumn();

    /** The two loads at a column's centre, as volumes of grains for each metre of width. */
    final Components<ColumnField> onBed = loads("_BED_LOAD");

    final Components<ColumnField> inSuspension = loads("_SUSPENDED_LOAD");

    private final SedimentBoundaries boundaries;

    Exner(BedLoad bedLoad, SuspendedLoad suspended, SedimentBoundaries boundaries) {
        super(bedLoad.state);
        this.bedLoad = bedLoad;
        this.suspended = suspended;
        this.boundaries = boundaries;
        bed = bedLoad.bed;
        sliding = new Sliding(bed);
        ledger = new SedimentLedger(bedLoad);
    }

    private Components<ColumnField> loads(String name) {
        return Components.of(
                along -> fields.atCentres("m2/s").storedAs(along + name).perColumn());
    }

    /** Once the loads of a tile's faces are known. */
    void advance(Tile tile) {
        Region own = tile.everywhere.ownColumns;
        for (Direction along : Direction.HORIZONTAL) {
            ExnerKernels.centreLoads(this, own, along);
        }
        if (bed.seconds > 0) {
            sliding.find(tile);
            ExnerKernels.findGain(this, own);
            if (bed.sediment.suspended()) {
                ExnerKernels.settle(this, own);
            }
            boundaries.balance(tile, gain, ledger);
            ExnerKernels.raise(this, own);
        }
    }

    @Kernel
    void centreLoads(Cell at, @Horizontal Direction along) {
        float perWidth = 0.5f * geometry.fluid.at(at) / metrics.width(at, along);
        ColumnField rolled = bedLoad.flux.along(along);
        onBed.along(along).set(at, (rolled.at(at.previous(along)) + rolled.at(at)) * perWidth);
        inSuspension
                .along(along)
                .set(
                        at,
                        (suspended.before.along(along).at(at)
                                        + suspended.after.along(along).at(at))
                                * perWidth);
    }

    private static double arriving(Cell at, Components<ColumnField> faces) {
        return (double) faces.x().at(at.previous(X))
                - faces.x().at(at)
                + faces.y().at(at.previous(Y))
                - faces.y().at(at);
    }

    @Kernel
    void findGain(Cell at) {
        gain.set(at, bed.seconds * arriving(at, bedLoad.flux) + bed.solids * arriving(at, sliding.slid));
    }

    @Kernel
    void settle(Cell at) {
        gain.add(at, bed.seconds / step.seconds * suspended.settled.at(at));
        ledger.suspended.add(at, bed.seconds / step.seconds * suspended.increase.at(at));
    }

    @Kernel
    void raise(Cell at) {
        boolean computed = geometry.fluid.at(at) * metrics.own.at(at) > 0;
        bed.change.add(at, computed ? gain.at(at) / (bed.solids * geometry.relief.openArea.at(at)) : 0);
    }
}
