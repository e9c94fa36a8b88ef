package org.thalweg.solver.sediment;

import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.min;
import static org.thalweg.solver.numerics.Elementary.halfLimitedSlope;

import java.util.List;
import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Components;
import org.thalweg.solver.field.ExactColumnField;
import org.thalweg.solver.field.Field;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.field.Kernel.Horizontal;
import org.thalweg.solver.geometry.Relief;
import org.thalweg.solver.geometry.Soffits;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.state.ModelPart;

/**
 * Makes the geometry follow the bed. A column's ground moves as a whole, and its water with it, so the volume stays exact. A face
 * moves as it would in a survey of the columns' means, with limited slopes, so a slope stays a slope and a sill keeps its crest.
 */
final class BedShift extends ModelPart {
    final ErodibleBed bed;
    final Relief relief = geometry.relief;

    /** The rise of a column that the next step is to have, and that which this one has. */
    final ExactColumnField next =
            fields.atCentres("m").withHalo().storedAs("BED_SHIFT_NEXT").exactPerColumn();

    final ExactColumnField present =
            fields.atCentres("m").withHalo().storedAs("BED_SHIFT").exactPerColumn();

    /** For the next step: the rise of a face, and the change of the ground's rise from a column's centre to its high face. */
    final Components<ColumnField> ofFace = fields.onFaces(
            "m", (field, axis) -> field.withHalo().storedAs(axis + "_BED_SHIFT").perColumn());

    final Components<ColumnField> ofHalfRise = fields.onFaces(
            "m", (field, axis) -> field.withHalo().storedAs(axis + "_BED_TILT").perColumn());

    /** The {@link Relief} as it was surveyed. */
    final Components<ColumnField> faceBed = surveyed();

    final Components<ColumnField> faceMean = surveyed();
    final Components<ColumnField> stepUp = surveyed();
    final Components<ColumnField> stepDown = surveyed();
    final Components<ColumnField> rise = surveyed();

    /** The rise from a column's centre to its high face, by the columns' means: at first, and now. */
    final Components<ColumnField> firstHalfRise = surveyed();

    final ColumnField halfRise = fields.unclearedPlane("m");

    BedShift(ErodibleBed bed) {
        super(bed.state);
        this.bed = bed;
    }

    private Components<ColumnField> surveyed() {
        return fields.onFaces("m", (field, axis) -> field.perColumn());
    }

    void build(Tile tile) {
        // This settles which columns are covered, while the ground is still the surveyed one.
        geometry.soffits.followGround(tile);
        for (Direction d : Direction.HORIZONTAL) {
            copy(tile, relief.faceBed.along(d), faceBed.along(d));
            copy(tile, relief.stepUp.along(d), stepUp.along(d));
            copy(tile, relief.stepDown.along(d), stepDown.along(d));
            copy(tile, relief.rise.along(d), rise.along(d));
            if (relief.isResolved) {
                copy(tile, relief.faces.along(d).mean, faceMean.along(d));
            }
            BedShiftKernels.findFirstHalfRise(this, tile.everywhere.ring, d);
        }
    }

    private static void copy(Tile tile, ColumnField from, ColumnField to) {
        System.arraycopy(from.read(tile), 0, to.values(tile), 0, tile.planeLength());
    }

    /** What must be exchanged after {@link #find}. */
    List<Field> exchanged() {
        return List.of(next, ofFace.x(), ofFace.y(), ofHalfRise.x(), ofHalfRise.y());
    }

    /** Finds the next step's shifts in a tile's own columns. */
    void find(Tile tile) {
        System.arraycopy(bed.change.read(tile), 0, next.values(tile), 0, tile.planeLength());
        for (Direction normal : Direction.HORIZONTAL) {
            BedShiftKernels.findHalfRise(this, tile.everywhere.ring, normal);
            BedShiftKernels.findFace(this, tile.everywhere.ownColumns, normal);
        }
    }

    @Kernel
    void findFirstHalfRise(Cell at, @Horizontal Direction along) {
        ColumnField first = bed.surveyedRise.along(along);
        firstHalfRise.along(along).set(at, halfLimitedSlope(first.at(at), first.at(at.previous(along))));
    }

    @Kernel
    void findHalfRise(Cell at, @Horizontal Direction along) {
        halfRise.set(at, halfLimitedSlope(bed.rise(at, along), bed.rise(at.previous(along), along)));
    }

    /** A face stays above the floor of both its columns. */
    @Kernel
    void findFace(Cell at, @Horizontal Direction normal) {
        Cell after = at.next(normal);
        ColumnField first = firstHalfRise.along(normal);
        float was = max(first.at(at), bed.surveyedRise.along(normal).at(at) - first.at(after));
        float is = max(halfRise.at(at), bed.rise(at, normal) - halfRise.at(after));
        float floor = -min(bed.thickness.at(at), bed.thickness.at(after));
        float shift = max(floor, (float) bed.change.at(at) + (is - was));
        ofFace.along(normal).set(at, bed.joined.along(normal).at(at) > 0 ? shift : 0);
        ofHalfRise.along(normal).set(at, halfRise.at(at) - first.at(at));
    }

    /** Moves a tile and its halo, as a step begins. Where water touches a deck, the level is a head, and stays. */
    void apply(Tile tile) {
        List<Soffits.CoveredColumn> covered = geometry.soffits.columns(tile);
        double[] heads = new double[2 * covered.size()];
        for (int n = 0; n < covered.size(); n++) {
            heads[2 * n] = state.level.at(covered.get(n).under());
            heads[2 * n + 1] = state.levelBefore.at(covered.get(n).under());
        }
        if (relief.isResolved) {
            BedShiftKernels.moveLevel(this, tile.everywhere.columns);
        }
        BedShiftKernels.moveWater(this, tile.everywhere.columns);
        restore(tile);
        for (int n = 0; n < covered.size(); n++) {
            if (geometry.soffits.regime(covered.get(n).under()) != Soffits.Regime.FREE) {
                state.level.set(covered.get(n).under(), heads[2 * n]);
                state.levelBefore.set(covered.get(n).under(), heads[2 * n + 1]);
            }
        }
        for (Direction normal : Direction.HORIZONTAL) {
            BedShiftKernels.moveFace(this, tile.everywhere.columns, normal);
            if (relief.isResolved) {
                BedShiftKernels.moveStrips(this, tile.everywhere.columns, normal);
            }
        }
    }

    /** Puts the columns' ground where {@link #present} has it. */
    void restore(Tile tile) {
        BedShiftKernels.moveGround(this, tile.everywhere.columns);
        geometry.soffits.followGround(tile);
    }

    private float lowest(Cell at, double mean) {
        return relief.isResolved ? (float) (mean + relief.column.offset(0).at(at)) : (float) mean;
    }

    /** Where the ground within the columns counts, a dry column's level is its lowest point. */
    @Kernel
    void moveLevel(Cell at) {
        double old = geometry.exactBed.at(at);
        double now = bed.surveyed.at(at) + next.at(at);
        double level = state.depth(at) > 0 ? now + (state.level.at(at) - old) : lowest(at, now);
        state.levelBefore.add(at, now == old ? 0 : level - state.level.at(at));
        state.level.set(at, now == old ? state.level.at(at) : level);
    }

    private void lift(Cell at, ExactColumnField level) {
        double old = geometry.exactBed.at(at);
        double now = bed.surveyed.at(at) + next.at(at);
        level.set(at, now == old ? level.at(at) : now + (level.at(at) - old));
    }

    @Kernel
    void moveWater(Cell at) {
        lift(at, state.storageLevel);
        lift(at, state.storageLevelBefore);
        geometry.bedRise.set(at, (float) (next.at(at) - present.at(at)));
        present.set(at, next.at(at));
    }

    @Kernel
    void moveGround(Cell at) {
        double now = bed.surveyed.at(at) + present.at(at);
        geometry.exactBed.set(at, now);
        geometry.lowest.set(at, lowest(at, now));
    }

    @Kernel
    void moveFace(Cell at, @Horizontal Direction normal) {
        Cell after = at.next(normal);
        float shift = ofFace.along(normal).at(at);
        float before = (float) present.at(at) + ofHalfRise.along(normal).at(at);
        float beyond = (float) present.at(after) - ofHalfRise.along(normal).at(after);
        float joined = bed.joined.along(normal).at(at);
        relief.faceBed.along(normal).set(at, faceBed.along(normal).at(at) + shift);
        relief.stepUp.along(normal).set(at, stepUp.along(normal).at(at) + joined * (shift - before));
        relief.stepDown.along(normal).set(at, stepDown.along(normal).at(at) + joined * (shift - beyond));
        relief.rise
                .along(normal)
                .set(
                        at,
                        rise.along(normal).at(at) + 2 * ofHalfRise.along(normal).at(at));
    }

    @Kernel
    void moveStrips(Cell at, @Horizontal Direction normal) {
        relief.faces
                .along(normal)
                .mean
                .set(at, faceMean.along(normal).at(at) + ofFace.along(normal).at(at));
    }
}
